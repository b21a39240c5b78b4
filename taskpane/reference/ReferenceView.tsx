import type { ReactElement } from "react";

export { priceInsertion as referenceInsertion } from "../price/PriceView";

export function ReferenceView(): ReactElement {
  return <></>;
}
