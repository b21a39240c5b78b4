import { Button, Caption1, makeStyles, mergeClasses, Spinner, tokens } from "@fluentui/react-components";
import { type ReactElement, useRef, useState } from "react";
import { Notice } from "./components/Notice";
import { useSharedStyles } from "./components/styles";
import { twoPlaces } from "./format";
import type { LoadedMarket } from "./market/loadMarket";
import { type Outcome, problemOf } from "./outcome";
import { describeTrade } from "./price/describeTrade";
import type { PricedTrade } from "./price/priceTrade";
import { tradeSheets } from "./sheets/tradeSheets";
import { addSheets } from "./workbook";

const useStyles = makeStyles({
  bar: {
    padding: "8px 12px",
    rowGap: "6px",
    borderTop: `1px solid ${tokens.colorNeutralStroke2}`,
    background: tokens.colorNeutralBackground2,
  },
  quote: { display: "flex", justifyContent: "space-between", alignItems: "baseline", columnGap: "8px" },
});

interface Props {
  readonly loaded: LoadedMarket;
  /** Absent while the trade has no price. */
  readonly trade?: PricedTrade;
}

/** Under every view: the trade with its strike, and the button that writes it to the workbook. */
export function InsertBar({ loaded, trade }: Props): ReactElement {
  const [styles, shared] = [useStyles(), useSharedStyles()];
  const [isWriting, setIsWriting] = useState(false);
  const [last, setLast] = useState<{ trade?: PricedTrade; outcome: Outcome<string[]> }>();
  // A report goes once the trade changes, but a failure must be seen even if it changed during the write.
  const latest = useRef(trade);
  latest.current = trade;

  async function insert(trade: PricedTrade): Promise<void> {
    setIsWriting(true);
    setLast(undefined);
    const outcome: Outcome<string[]> = await addSheets((taken) => tradeSheets(loaded, trade, taken)).then(
      (value) => ({ value }),
      (error) => ({ problem: problemOf(error) }),
    );
    setLast({ trade: outcome.problem ? latest.current : trade, outcome });
    setIsWriting(false);
  }

  const outcome = last?.trade === trade ? last?.outcome : undefined;
  const [added, problem] = [outcome?.value, outcome?.problem];
  return (
    <footer className={mergeClasses(shared.stack, styles.bar)}>
      {added && <Notice intent="success">Added the sheets {added.join(", ")}.</Notice>}
      {problem && (
        <Notice intent="error" title="Excel did not take the new sheets">
          {problem.message} Your own cells are unchanged. Check that the workbook is not protected or read-only.
        </Notice>
      )}
      <div className={styles.quote}>
        <Caption1 className={shared.quiet}>
          {trade ? describeTrade(trade) : "No price: the Price tab says why."}
        </Caption1>
        {trade && <strong>{twoPlaces(trade.assessment.strike)}</strong>}
      </div>
      <Button
        appearance="primary"
        disabledFocusable={!trade || isWriting}
        icon={isWriting ? <Spinner size="extra-tiny" aria-hidden /> : undefined}
        onClick={() => trade && void insert(trade)}
      >
        {isWriting ? "Writing… (finish editing any cell)" : "Insert in new sheets"}
      </Button>
    </footer>
  );
}
