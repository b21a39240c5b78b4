// Every worksheet function, as the add-in and Node both call it: a `Call`, then the cells.
import { accrual, amountPaid, realized, rolling } from "./histories";
import { calibrate, forward, surface, vol } from "./markets";
import { explain, inRange, localTimes, strike, strip } from "./prices";
import { worksheetFunction } from "./result";
import { delta, greeks, hedgeBacktest, scenario, value, vega } from "./risk";
import { breakEven, menu, payoffsByVol, solve, termSheet } from "./structuring";
import {
  correlationOfBasket,
  correlationOfStrike,
  crossRegress,
  crossVol,
  fitToQuotes,
  spread,
  twoAsset,
  twoGreeks,
  twoValue,
} from "./twoAssets";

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
export const PAYOFF = worksheetFunction(amountPaid);
export const ACCRUAL = worksheetFunction(accrual);
export const BACKTEST = worksheetFunction(hedgeBacktest);
export const LOCALTIME = worksheetFunction(localTimes);
export const CALIBRATE = worksheetFunction(calibrate);
export const TWOASSET = worksheetFunction(twoAsset);
export const SPREAD = worksheetFunction(spread);
export const CROSSVOL = worksheetFunction(crossVol);
export const TWOVALUE = worksheetFunction(twoValue);
export const TWOGREEKS = worksheetFunction(twoGreeks);
export const CROSSFIT = worksheetFunction(fitToQuotes);
export const CROSSREGRESS = worksheetFunction(crossRegress);
export const IMPLIEDCORR = worksheetFunction(correlationOfStrike);
export const BASKETCORR = worksheetFunction(correlationOfBasket);
export const SOLVE = worksheetFunction(solve);
export const TERMSHEET = worksheetFunction(termSheet);
export const SCENARIO = worksheetFunction(scenario);
export const MENU = worksheetFunction(menu);
export const BREAKEVEN = worksheetFunction(breakEven);
export const PAYOFFCURVE = worksheetFunction(payoffsByVol);
export const ROLLING = worksheetFunction(rolling);
