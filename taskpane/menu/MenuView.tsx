import { Spinner } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { Disclosure } from "../components/Disclosure";
import { Notice } from "../components/Notice";
import { Section } from "../components/Section";
import { useSharedStyles } from "../components/styles";
import { TextField } from "../components/TextField";
import { price, twoPlaces } from "../format";
import type { Insertion } from "../InsertBar";
import { HistoryPanel } from "../mark/HistoryPanel";
import type { LoadedHistory } from "../mark/loadHistory";
import type { LoadedMarket } from "../market/loadMarket";
import { NoMarket } from "../market/NoMarket";
import { blames } from "../outcome";
import { describeTrade } from "../price/describeTrade";
import type { PricedTrade } from "../price/priceTrade";
import { RunProgress } from "../price/RunProgress";
import type { ViewProps } from "../views";
import { BarrierChart, RollingChart } from "./HistoryCharts";
import { adopted, rollingCells } from "./menuCells";
import { menuSheets } from "./menuSheets";
import { MenuTable } from "./MenuTable";
import { Payoffs } from "./Payoffs";
import type { MenuSlot } from "./useMenu";

/** A last close further than this from spot suggests another underlying, or an old file. */
const LARGEST_GAP = 0.1;

export function menuInsertion({ state, menu, trade, pricing, history }: ViewProps, loaded: LoadedMarket): Insertion {
  const priced = trade?.value;
  if (menu.run.isBusy || pricing.isBusy) return { caption: "Pricing the menu…" };
  if (!priced || !menu.prices?.value) return { caption: "Nothing to insert: see above." };
  const prices = menu.prices.value;
  const past = menu.rolling?.problem ? undefined : history.loaded;
  return {
    caption: `Menu, with ${describeTrade(priced)}`,
    result: {
      subject: menu.rolling ?? menu.payoffs ?? prices,
      figure: twoPlaces(priced.position.strike),
      sheets: (taken) => menuSheets(loaded, state.menu, prices, priced, past, taken),
    },
  };
}

/** A knock-out stops the fixed leg too, so a vol over all the days no longer breaks even at the strike. */
function mayStopEarly({ contract }: PricedTrade): boolean {
  return contract.knockOut !== undefined && contract.type === "corridor";
}

function Past(props: { priced: PricedTrade; history: LoadedHistory; rolling: MenuSlot["rolling"] }): ReactElement {
  const { priced, history, rolling } = props;
  const { spot } = priced.market;
  const last = history.fixings.at(-1)?.close;
  return (
    <>
      {last !== undefined && Math.abs(last / spot - 1) > LARGEST_GAP && (
        <Notice intent="warning">
          The last close is {price(last)}, and spot is {price(spot)}. Check that this history is recent, and of the same
          underlying.
        </Notice>
      )}
      {last !== undefined && <BarrierChart history={history} corridor={priced.contract.corridor} />}
      <Section
        title="Past windows"
        note={`Each ${rollingCells(priced, history).window} long, with the corridor set afresh on its first close`}
      >
        {!rolling && <Spinner size="small" label="Rolling the window…" />}
        {rolling?.problem && <Notice intent="error">{rolling.problem.message}</Notice>}
        {mayStopEarly(priced) && (
          <Notice intent="warning">
            A window that is knocked out spreads its variance over all its days, so it cannot be held against the
            strike.
          </Notice>
        )}
        {rolling?.value && (
          <RollingChart {...rolling.value} strike={mayStopEarly(priced) ? undefined : priced.position.strike} />
        )}
      </Section>
    </>
  );
}

export function MenuView(props: ViewProps): ReactElement {
  const shared = useSharedStyles();
  const { state, update, slot, trade, pricing, history, menu } = props;
  if (!slot.loaded) return <NoMarket slot={slot} onOpenMarket={() => update({ view: "market" })} />;
  const { prices, payoffs, rolling } = menu;
  const priced = trade?.value;
  const kind = state.trade.type === "conditional" ? "Conditional" : "Corridor";
  return (
    <>
      <Section title={`${kind} strikes`} note="Mid over bid/offer, in vol points. Choose one to make it the trade.">
        <Disclosure title="Edit the structures and expiries">
          <div className={shared.stack}>
            <TextField
              label="Structures"
              hint="In percent of spot: 90-up; 105-down; 85-115; plain"
              value={state.menu.structures}
              hasProblem={blames(prices?.problem, "structures")}
              onChange={(structures) => update({ menu: { ...state.menu, structures } })}
            />
            <TextField
              label="Expiries"
              hint="Tenors or dates: 3M; Dec-27"
              value={state.menu.expiries}
              hasProblem={blames(prices?.problem, "expiry")}
              onChange={(expiries) => update({ menu: { ...state.menu, expiries } })}
            />
          </div>
        </Disclosure>
        <RunProgress run={menu.run} label="Pricing the menu" />
        {prices?.problem && (
          <Notice intent="error" title="No menu">
            {prices.problem.message}
          </Notice>
        )}
        {prices?.value && (
          <MenuTable
            prices={prices.value}
            chosen={priced}
            onChoose={(structure, expiry) => update({ trade: adopted(state.trade, structure, expiry) })}
          />
        )}
      </Section>
      <RunProgress run={pricing} label="Simulating the strike" />
      {trade?.problem && !prices?.problem && !pricing.isBusy && !pricing.isCancelled && (
        <Notice intent="warning" title="The trade has no price: choose one above">
          {trade.problem.message}
        </Notice>
      )}
      {priced && (
        <Section
          title="Payoff"
          note={`${describeTrade(priced)}, ${state.trade.side}, beside plain at equal variance notional${mayStopEarly(priced) ? ", if neither is knocked out" : ""}`}
        >
          {!payoffs && <Spinner size="small" label="Pricing the plain swap…" />}
          {payoffs?.problem && <Notice intent="error">{payoffs.problem.message}</Notice>}
          {payoffs?.value && <Payoffs comparison={payoffs.value} />}
        </Section>
      )}
      <HistoryPanel {...props} />
      {priced && history.loaded && <Past priced={priced} history={history.loaded} rolling={rolling} />}
    </>
  );
}
