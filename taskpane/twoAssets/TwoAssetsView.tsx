import type { ReactElement } from "react";

export { priceInsertion as twoAssetsInsertion } from "../price/PriceView";

export function TwoAssetsView(): ReactElement {
  return <></>;
}
