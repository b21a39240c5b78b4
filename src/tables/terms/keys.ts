// The names by which a term is known, and what to say of a name that is none.
import { closest, distance } from "fastest-levenshtein";
import { badInput } from "../../errors";
import { quoted } from "../cells";
import { byPlainName, plainName } from "./spelling";
import { TERM_KINDS, type TermKey } from "./terms";

/** Mostly a confirmation's own words. */
const KEYS = byPlainName(Object.keys(TERM_KINDS) as TermKey[], {
  days: "Expected N, expected days, observation days",
  annualization: "annualization factor",
  strike: "vol strike, volatility strike, volatility strike price",
  vegaNotional: "vega notional amount, vega amount",
  varianceNotional: "variance notional amount, variance amount, var notional",
  side: "direction, buy/sell, long/short",
  start: "start date, observation start date",
  end: "end date, observation end date",
  payment: "payment date, cash settlement payment date",
  reference: "reference level, reference price",
  initialLevel: "initial price",
  finalLevel: "final price",
  knockOut: "KO, knock-out level, knock-out price",
  disrupted: "disrupted days",
  rate: "rates, interest rate, risk-free rate, zero rate",
  dividend: "dividend yield, div yield",
  vol: "volatility",
  correlation: "corr, correl",
});

/** Names that are near no term, or near the wrong one. */
const ADVICE: readonly (readonly [RegExp, string])[] = [
  [
    /^(?:(?:low(?:er)?|up(?:per)?|high|down)(?:bound|barrier|level|limit)?|barriers?|corridor|range)$/,
    "The bounds go in the function's own arguments, lower and upper.",
  ],
  [
    /^(?:maturity|expiration|tenor|expiry)(?:date)?$/,
    "Give it as the function's expiry argument; or, in a settlement, set end.",
  ],
  [
    /^(?:vega|notional|size|amount|notionalamount)$/,
    "Set vegaNotional, in currency per vol point, or varianceNotional, per squared point.",
  ],
  [/^var(?:iance)?strike(?:price)?$/, "Set strike, in vol points: 20 for a variance strike of 400."],
  [/^var(?:iance)?cap(?:amount)?$/, "Set cap, a multiple of the vol strike, or capLevel, in vol points."],
  [/^div(?:s|idends)?$/, "Set dividend for a yield, or cashDividends for amounts by ex-date."],
  [/^(?:valuation|trade|pricing|asof)date$/, "Set date for the market's day, or start and end for the trade's."],
  [/^n$/, "For Expected N, set days."],
];

export function termKey(text: string): TermKey | undefined {
  return KEYS.get(plainName(text.replace(/[:=]\s*$/, "")));
}

function adviceOn(name: string): string {
  const advice = ADVICE.find(([names]) => names.test(name));
  if (advice) return advice[1];
  const names = [...KEYS.keys()];
  const nearest = closest(name, names);
  const isSlip = distance(name, nearest) <= Math.ceil(name.length / 3) && name.length > 1;
  const meant = isSlip
    ? nearest
    : names.find((each) => each.length > 3 && (each.includes(name) || name.includes(each)));
  return meant ? `Did you mean ${KEYS.get(meant)}?` : "Remove it, or look up its key under Terms in the manual.";
}

export function knownKey(text: string, where: string): TermKey {
  const key = termKey(text);
  if (key) return key;
  const name = plainName(text.replace(/[:=]\s*$/, "")).slice(0, 40);
  throw badInput(`${where}: ${quoted(text.trim())} is not a term. ${adviceOn(name)}`);
}
