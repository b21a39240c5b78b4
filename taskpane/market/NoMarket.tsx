import { Body1, Button, Spinner } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { Notice } from "../components/Notice";
import type { MarketSlot } from "./useMarket";

interface Props {
  readonly slot: MarketSlot;
  readonly onOpenMarket: () => void;
}

/** What a view that needs a market shows until it has one. */
export function NoMarket({ slot: { busy, problem }, onOpenMarket }: Props): ReactElement {
  if (busy) return <Spinner size="small" label={`${busy}…`} />;
  return (
    <>
      {problem ? (
        <Notice intent="error" title="No market is loaded">
          {problem.message}
        </Notice>
      ) : (
        <Body1>A price needs a market: an option chain, a vol grid or a SURFACE table.</Body1>
      )}
      <Button appearance="primary" onClick={onOpenMarket}>
        Load a market
      </Button>
    </>
  );
}
