import { badInput, missingData } from "../../errors";
import { fitLine, median, sum } from "../../math/statistics";
import type { Chain, OptionChain, VolGrid } from "../chain";
import { growthCurve } from "../curve";
import type { CashDividend } from "../market";
import { deepForwards } from "./deepOptions";
import { impliedForward, parityOf, smoothRates } from "./parity";

/** Continuous zero rates by time, as decimals, where the user gives them. */
export interface CarrySettings {
  readonly rate?: (t: number) => number;
  readonly dividend?: (t: number) => number;
  /** On top of the yield. Those that are not after today are ignored. */
  readonly cashDividends?: readonly CashDividend[];
}

export interface Forwards {
  readonly spot: number;
  readonly impliedSpot: number;
  /** One for each of the chain's expiries. */
  readonly expiries: readonly { readonly years: number; readonly forward: number; readonly discount: number }[];
  readonly warnings: readonly string[];
}

/** What the data says of one expiry. */
interface Known {
  readonly years: number;
  readonly rate: number;
  readonly forward?: number;
  readonly dividend?: number;
}

/** The gap between spot and the first forward that needs no explaining: a late print, and a large yearly yield. */
const SPOT_NOISE = 0.002;
const LARGEST_YIELD = 0.08;
/** A spot further than this, in logs, from what the options imply belongs to another underlying or unit. */
const FOREIGN_SPOT = 0.4;
const FEWEST_DEEP_OPTIONS = 3;
/** In years. Further out, unknown dividends would pass for a stale spot. */
const LONGEST_DEEP_EXPIRY = 0.25;

const percent = (x: number): string => `${(100 * x).toFixed(2)}%`;

function askForRate(reason: string): Error {
  return missingData(
    `rate: ${reason}, so the forwards are unknown. Set the rate, as in "rate=0.04; dividend=0.015".`,
    "rate",
  );
}

/** An expiry's rate by the settings, or else by the data: its own, the whole table's, or that of the nearest with one. */
export function statedRate(chain: Chain, index: number, years: number, settings: CarrySettings): number | undefined {
  const own = settings.rate?.(years) ?? chain.expiries[index].rate ?? chain.rate;
  if (own !== undefined || chain.kind === "vols") return own;
  const stating = chain.expiries.filter(({ rate }) => rate !== undefined);
  return (stating.find(({ expiry }) => expiry > chain.expiries[index].expiry) ?? stating.at(-1))?.rate;
}

function fromParity(chain: OptionChain, settings: CarrySettings, warnings: string[]): Known[] {
  const parities = chain.expiries.map((expiry) => parityOf(expiry, chain.date));
  const estimates = parities.map(({ estimate }) => estimate);
  const stated = estimates.map(({ years }, i) => statedRate(chain, i, years, settings));
  if (stated.includes(undefined) && estimates.every(({ precision }) => precision === 0)) {
    throw askForRate("the chain has too few strikes with both a call and a put to imply it from parity");
  }
  const smoothed = smoothRates(estimates);
  const known = chain.expiries.map(({ forward, dividend }, i) => {
    const [{ years }, rate] = [estimates[i], stated[i] ?? smoothed[i]];
    return { years, rate, dividend, forward: impliedForward(parities[i].pairs, Math.exp(-rate * years)) ?? forward };
  });
  const lacking = known.filter(({ forward }) => forward === undefined).length;
  if (lacking > 0 && lacking < known.length) {
    warnings.push(
      `${lacking} of the expiries have no call and put at one strike, so their forwards come from the others.`,
    );
  }
  return known;
}

function fromColumns(grid: VolGrid, settings: CarrySettings, warnings: string[]): Known[] {
  const rates = grid.expiries.map(({ years }, i) => statedRate(grid, i, years, settings));
  if (rates.includes(undefined)) {
    if (grid.expiries.every(({ forward }) => forward === undefined))
      throw askForRate("the grid has no rates or forwards");
    warnings.push(
      "The grid has no rate, so amounts are not discounted. Strikes do not depend on it. Set rate to discount.",
    );
  }
  return grid.expiries.map(({ years, forward, dividend }, i) => ({ years, rate: rates[i] ?? 0, forward, dividend }));
}

/** The near forwards, carried back to today. */
function spotFromForwards(quoted: readonly (Known & { forward: number })[]): number {
  const near = quoted.filter(({ years }, i) => i < 2 || years < quoted[0].years + 0.15);
  const line = fitLine(near.map(({ years, forward }) => ({ x: years, y: Math.log(forward), weight: 1 })));
  return quoted[0].forward * Math.exp(-(near.length > 1 ? line.slope : quoted[0].rate) * quoted[0].years);
}

interface SpotEvidence {
  readonly implied: number;
  readonly source: string;
  /** The nearest forward, which a stated spot must be able to explain. */
  readonly first: Known & { forward: number };
}

/** Without parity, from options so far in the money that they are forwards. `spotOf` carries a forward back to today. */
function deepEvidence(
  chain: OptionChain,
  known: readonly Known[],
  spotOf: (expiry: Known, forward: number) => number,
): SpotEvidence | undefined {
  const found: { expiry: Known; spot: number }[] = [];
  for (const [i, expiry] of known.entries()) {
    if (found.length >= FEWEST_DEEP_OPTIONS || expiry.years > LONGEST_DEEP_EXPIRY) break;
    const forwards = deepForwards(chain.expiries[i].quotes, Math.exp(-expiry.rate * expiry.years));
    for (const forward of forwards) found.push({ expiry, spot: spotOf(expiry, forward) });
  }
  if (found.length < FEWEST_DEEP_OPTIONS) return undefined;
  const implied = median(found.map(({ spot }) => spot));
  if (median(found.map(({ spot }) => Math.abs(spot / implied - 1))) > SPOT_NOISE) return undefined;
  return { implied, source: "the options deep in the money", first: { ...found[0].expiry, forward: implied } };
}

function settleSpot(
  stated: number | undefined,
  evidence: SpotEvidence | undefined,
  warnings: string[],
): Pick<Forwards, "spot" | "impliedSpot"> {
  if (!evidence) {
    if (stated !== undefined) return { spot: stated, impliedSpot: stated };
    throw missingData(
      'spot: the data has no spot and no forwards to imply it from. Set it, as in "spot=4164".',
      "spot",
    );
  }
  const { implied, source, first } = evidence;
  const shown = Number(implied.toPrecision(6));
  if (stated === undefined) {
    warnings.push(`The data has no spot, so ${shown} is implied from ${source}. Set spot to override it.`);
    return { spot: shown, impliedSpot: shown };
  }
  const { years, rate, forward } = first;
  const gap = Math.abs(Math.log(forward / stated));
  if (gap <= SPOT_NOISE + (Math.abs(rate) + LARGEST_YIELD) * years) return { spot: stated, impliedSpot: stated };
  if (Math.abs(Math.log(implied / stated)) > FOREIGN_SPOT) {
    throw badInput(
      `spot: ${stated} does not fit these options, which imply about ${shown}. Set spot=${shown}.`,
      "spot",
    );
  }
  warnings.push(
    `Spot ${stated} looks stale: ${source} imply ${shown}, ${percent(Math.abs(implied / stated - 1))} away. ` +
      `Prices start from ${shown}, while bounds in percent still refer to ${stated}. Set spot=${shown} to move them too.`,
  );
  return { spot: stated, impliedSpot: shown };
}

/** Spot, and a forward and a discount factor for each expiry: from parity on a chain, and as stated on a grid. */
export function implyForwards(chain: Chain, settings: CarrySettings): Forwards {
  const warnings: string[] = [];
  const known =
    chain.kind === "quotes" ? fromParity(chain, settings, warnings) : fromColumns(chain, settings, warnings);
  const dividendOf = ({ years, dividend }: Known): number | undefined =>
    settings.dividend?.(years) ?? dividend ?? chain.dividend;
  const cash = (settings.cashDividends ?? []).filter(({ years }) => years > 0);
  /** The logarithm of the forward's growth to a time, at the expiry's own rates unless the user gave curves. */
  const growth = (expiry: Known, t: number): number =>
    t * ((settings.rate?.(t) ?? expiry.rate) - (dividendOf({ ...expiry, years: t }) ?? 0));
  /** What the cash dividends up to an expiry take off its forward. */
  const paidBy = (expiry: Known): number =>
    sum(
      cash
        .filter(({ years }) => years <= expiry.years)
        .map(({ years, amount }) => amount * Math.exp(growth(expiry, expiry.years) - growth(expiry, years))),
    );
  // With the cash put back, the forwards lie on a smooth curve that starts at spot.
  const quoted = known.flatMap((expiry) =>
    expiry.forward === undefined ? [] : [{ ...expiry, forward: expiry.forward + paidBy(expiry) }],
  );
  const spotOf = (expiry: Known, forward: number): number =>
    (forward + paidBy(expiry)) * Math.exp(-growth(expiry, expiry.years));
  const evidence =
    quoted.length > 0
      ? { implied: spotFromForwards(quoted), source: "the near forwards", first: quoted[0] }
      : chain.kind === "quotes"
        ? deepEvidence(chain, known, spotOf)
        : undefined;
  const { spot, impliedSpot } = settleSpot(chain.spot, evidence, warnings);
  if (!evidence && chain.kind === "quotes") {
    warnings.push(
      `With no call and put at one strike, nothing checks the spot of ${spot}. If it is stale, so is every vol.`,
    );
  }
  if (quoted.length === 0 && cash.length === 0 && known.some((expiry) => dividendOf(expiry) === undefined)) {
    warnings.push("The forwards assume no dividends. Set dividend to give a yield.");
  }
  const curve = growthCurve(
    impliedSpot,
    quoted.map(({ years, forward }) => ({ years, value: forward })),
  );
  const expiries = known.map((expiry) => {
    const { years, rate } = expiry;
    const forward = (quoted.length > 0 ? curve(years) : impliedSpot * Math.exp(growth(expiry, years))) - paidBy(expiry);
    if (!(forward > 0)) {
      throw badInput(
        `cashDividends: they are worth more than the spot of ${spot}. Give each in currency for one share.`,
      );
    }
    return { years, forward, discount: Math.exp(-rate * years) };
  });
  return { spot, impliedSpot, expiries, warnings };
}
