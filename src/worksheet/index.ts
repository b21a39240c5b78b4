// Every worksheet function, as the add-in and Node both call it: a `Call`, then the cells.
import { forward, surface, vol } from "./marketFunctions";
import { explain, inRange, strike, strip } from "./priceFunctions";
import { worksheetFunction } from "./result";

export const SURFACE = worksheetFunction(surface);
export const STRIKE = worksheetFunction(strike);
export const STRIP = worksheetFunction(strip);
export const INRANGE = worksheetFunction(inRange);
export const VOL = worksheetFunction(vol);
export const FORWARD = worksheetFunction(forward);
export const EXPLAIN = worksheetFunction(explain);
