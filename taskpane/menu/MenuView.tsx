import type { ReactElement } from "react";

export { priceInsertion as menuInsertion } from "../price/PriceView";

export function MenuView(): ReactElement {
  return <></>;
}
