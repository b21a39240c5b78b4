// Every worksheet function, as the add-in and Node both call it: a `Call`, then the cells.
import { forward, surface, vol } from "./marketFunctions";
import { explain, inRange, strike, strip } from "./priceFunctions";
import { delta, greeks, value, vega } from "./riskFunctions";
import { accrual, payoff, realized } from "./historyFunctions";
import { backtest } from "./backtestFunction";
import { localTime } from "./localTimeFunction";
import { calibrate } from "./calibrate";
import { worksheetFunction } from "./result";

export const SURFACE = worksheetFunction(surface);
export const STRIKE = worksheetFunction(strike);
export const STRIP = worksheetFunction(strip);
export const INRANGE = worksheetFunction(inRange);
export const VOL = worksheetFunction(vol);
export const FORWARD = worksheetFunction(forward);
export const EXPLAIN = worksheetFunction(explain);
export const VALUE = worksheetFunction(value);
export const DELTA = worksheetFunction(delta);
export const GREEKS = worksheetFunction(greeks);
export const VEGA = worksheetFunction(vega);
export const REALIZED = worksheetFunction(realized);
export const PAYOFF = worksheetFunction(payoff);
export const ACCRUAL = worksheetFunction(accrual);
export const BACKTEST = worksheetFunction(backtest);
export const LOCALTIME = worksheetFunction(localTime);
export const CALIBRATE = worksheetFunction(calibrate);
