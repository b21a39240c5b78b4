import type { ReactElement } from "react";

export { priceInsertion as whatIfInsertion } from "../price/PriceView";

export function WhatIfView(): ReactElement {
  return <></>;
}
