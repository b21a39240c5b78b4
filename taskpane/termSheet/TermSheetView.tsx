import type { ReactElement } from "react";

export { priceInsertion as termSheetInsertion } from "../price/PriceView";

export function TermSheetView(): ReactElement {
  return <></>;
}
