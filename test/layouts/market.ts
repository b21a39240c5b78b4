// One synthetic market, listed on each exchange's own strikes, expiries and ticks. All its options are European.
import { blackPrice, cdf } from "../support/independent";

export const TODAY = "2026-01-14";
export const YESTERDAY = "2026-01-13";
const LAST_WEEK = "2026-01-07";
/** The spot on each day that has trades, as a share of today's. */
const SPOT_ON = { [TODAY]: 1, [YESTERDAY]: 0.994, [LAST_WEEK]: 1.015 };
const STRIKE_STEPS = Array.from({ length: 25 }, (_, i) => i - 15);

export interface Market {
  readonly spot: number;
  readonly rate: number;
  readonly dividend: number;
  readonly strikeStep: number;
  readonly tick: number;
  readonly expiries: readonly string[];
}

export const round = (x: number, places = 2) => Number(x.toFixed(places));
export const daysTo = (expiry: string, from = TODAY) => (Date.parse(expiry) - Date.parse(from)) / 86_400_000;
export const previousSpot = ({ spot }: Market) => round(spot * SPOT_ON[YESTERDAY]);
export const strikeAt = ({ spot, strikeStep }: Market, steps: number) =>
  (Math.round(spot / strikeStep) + steps) * strikeStep;
export const forwardOf = ({ spot, rate, dividend }: Market, years: number) =>
  spot * Math.exp((rate - dividend) * years);

/** Gatheral and Jacquier's SSVI, with parameters that leave no arbitrage. */
function smile(logMoneyness: number, years: number) {
  const atTheMoney = (0.18 + 0.03 * years) ** 2 * years;
  const rho = -0.6;
  const x = (0.9 * logMoneyness) / Math.sqrt(atTheMoney);
  return Math.sqrt((atTheMoney * (1 + rho * x + Math.sqrt((x + rho) ** 2 + 1 - rho ** 2))) / (2 * years));
}

/** Black's value and Greeks: vega and rho for a point, theta for a day, and the vol as a decimal. */
export function valueOf(market: Market, expiry: string, strike: number, isCall: boolean, day = TODAY) {
  const { rate, dividend } = market;
  const spot = market.spot * SPOT_ON[day as keyof typeof SPOT_ON];
  const years = daysTo(expiry, day) / 365;
  const forward = forwardOf({ ...market, spot }, years);
  const vol = smile(Math.log(strike / forward), years);
  const deviation = vol * Math.sqrt(years);
  const d1 = Math.log(forward / strike) / deviation + deviation / 2;
  const density = Math.exp(-dividend * years - d1 ** 2 / 2) / Math.sqrt(2 * Math.PI);
  const value = Math.exp(-rate * years) * blackPrice(isCall, forward, strike, deviation);
  const delta = Math.exp(-dividend * years) * (cdf(d1) - (isCall ? 0 : 1));
  const gamma = density / (spot * deviation);
  const theta = (rate * value - (rate - dividend) * spot * delta - ((vol * spot) ** 2 * gamma) / 2) / 365;
  const vega = (spot * density * Math.sqrt(years)) / 100;
  return { value, vol, delta, gamma, theta, vega, rho: ((spot * delta - value) * years) / 100 };
}

/** Found by bisection. A put's delta is negative. */
export function strikeOfDelta(market: Market, expiry: string, delta: number) {
  let [low, high] = [market.spot / 2, market.spot * 2];
  while (high - low > 1e-6) {
    const middle = (low + high) / 2;
    if (valueOf(market, expiry, middle, delta > 0).delta > delta) low = middle;
    else high = middle;
  }
  return low;
}

function optionOf(market: Market, expiry: string, strike: number, isCall: boolean, id: number) {
  const model = valueOf(market, expiry, strike, isCall);
  const scatter = (salt: number) => Math.abs(Math.sin(id * 12.9898 + salt * 78.233) * 43758.5453) % 1;
  const count = (salt: number, most: number) => Math.ceil(most * scatter(salt) ** 2);
  const onTick = (price: number, snap = Math.round) => round(Math.max(snap(price / market.tick), 0) * market.tick);
  const halfSpread = market.tick + (0.003 + 0.002 * scatter(1)) * model.value + 0.03 * model.vega;
  // Options deep in the money seldom trade, so their last prices are old.
  const isTraded = scatter(2) > (Math.abs(model.delta) > 0.75 ? 0.7 : 0.1);
  const lastDay = isTraded ? TODAY : LAST_WEEK;
  const last = onTick(valueOf(market, expiry, strike, isCall, lastDay).value + halfSpread * (2 * scatter(3) - 1));
  const previous = isTraded ? onTick(valueOf(market, expiry, strike, isCall, YESTERDAY).value) : last;
  const open = onTick((previous + last) / 2);
  const volume = isTraded ? count(4, 900) : 0;
  return {
    ...model,
    id,
    expiry,
    strike,
    isCall,
    letter: isCall ? "C" : "P",
    side: isCall ? "call" : "put",
    bid: onTick(model.value - halfSpread, Math.floor),
    ask: onTick(model.value + halfSpread, Math.ceil),
    bidSize: count(5, 200),
    askSize: count(6, 200),
    settlement: onTick(model.value),
    isTraded,
    lastDay,
    last,
    previous,
    change: round(last - previous),
    changePercent: round(100 * (last / previous - 1)),
    open,
    high: onTick(Math.max(open, last) * 1.02),
    low: onTick(Math.min(open, last) * 0.98),
    volume,
    trades: Math.ceil(volume / 7),
    openInterest: 900 + count(7, 20_000),
  };
}

export type Option = ReturnType<typeof optionOf>;

/** The call and the put of each strike, by expiry and then by strike. */
export const pairsOf = (market: Market): [Option, Option][] =>
  market.expiries
    .flatMap((expiry) => STRIKE_STEPS.map((steps) => ({ expiry, strike: strikeAt(market, steps) })))
    .map(({ expiry, strike }, i) => [
      optionOf(market, expiry, strike, true, 2 * i),
      optionOf(market, expiry, strike, false, 2 * i + 1),
    ]);

export const optionsOf = (market: Market) => pairsOf(market).flat();

const listed = (spot: number, rate: number, strikeStep: number, tick: number, days: string): Market => ({
  spot,
  rate,
  dividend: 0.013,
  strikeStep,
  tick,
  expiries: days.split(" ").map((day) => `2026-${day}`),
});

export const SPX = listed(6412.37, 0.04, 100, 0.05, "03-20 06-18 09-18");
export const XSP = listed(641.24, 0.04, 10, 0.01, "03-20 06-18 09-18");
export const TSX_60 = listed(1712.46, 0.025, 25, 0.01, "03-20 06-19 09-18");
export const NIKKEI = listed(47_318.62, 0.008, 750, 1, "03-13 06-12 09-11");
export const TAIEX = listed(27_536.81, 0.017, 400, 1, "03-18 06-17 09-16");
export const CSI_300 = listed(4431.58, 0.016, 50, 0.2, "03-20");
export const NIFTY = listed(24_871.35, 0.06, 400, 0.05, "02-24 03-30");
export const BANK_NIFTY = listed(56_143.9, 0.06, 1000, 0.05, "02-24 03-30");

export const oneExpiryOf = (market: Market): Market => ({ ...market, expiries: [market.expiries[1]] });
