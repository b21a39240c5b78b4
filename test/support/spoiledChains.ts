// Spoils a good chain as feeds do, and says whether the result is right, refused or wrong.
import { CvsError, SURFACE, type Table, VOL } from "../../src";
import type { OptionChain, Quote } from "../../src/market/chain";
import { impliedVol } from "../../src/market/smile";
import { surfaceMarket } from "../../src/market/surface";
import { readChain } from "../../src/tables/chain/readChain";
import { readSurfaceTable } from "../../src/tables/surfaceTable";
import { isoDate, isWeekend } from "../../src/time/day";
import { blackPrice } from "./independent";

interface Row extends Quote {
  readonly expiry: number;
  readonly last: number;
  readonly traded: number;
  readonly vol: number;
}

interface Feed {
  readonly date: number;
  readonly spot: number;
  readonly rows: readonly Row[];
}

export type Outcome = "right" | "refused" | "wrong";

const cents = (price: number) => Math.max(Number(price.toFixed(2)), 0);
const weekdayNear = (day: number, step: number): number => (isWeekend(day) ? weekdayNear(day + step, step) : day);

/** A chain to spoil. With `hasStamps`, its table also has last prices, their dates and its own vols. */
export async function spoiler(cells: Table, settings: string, hasStamps: boolean, random: () => number) {
  const surface = readSurfaceTable(await SURFACE(cells, settings));
  const market = surfaceMarket(surface);
  const { date, expiries } = readChain(cells, { date: surface.date }) as OptionChain;
  const yearsTo = (expiry: number) => (expiry - date) / 365;
  const between = (low: number, high: number) => low + (high - low) * random();
  const pick = <T>(items: readonly T[]) => items[Math.floor(random() * items.length)];
  const good: Feed = {
    date,
    spot: surface.impliedSpot,
    rows: expiries.flatMap(({ expiry, quotes }) =>
      quotes.map((quote) => ({
        ...quote,
        expiry,
        last: cents((quote.bid + quote.ask) / 2),
        traded: random() < 0.6 ? date : weekdayNear(date - 1 - Math.floor(4 * random()), -1),
        vol: impliedVol(market, yearsTo(expiry), quote.strike),
      })),
    ),
  };
  const widthAt = (years: number) => impliedVol(market, years, market.forward(years)) * Math.sqrt(years);
  /** In standard deviations from the forward. */
  const placeOf = ({ expiry, strike }: Row) =>
    Math.log(strike / market.forward(yearsTo(expiry))) / widthAt(yearsTo(expiry));

  type Part = (row: Row) => boolean;
  const ofExpiry = (): Part => {
    const { expiry } = pick(expiries);
    return (row) => row.expiry === expiry;
  };
  const ofBlock = (): Part => {
    const [isOfExpiry, from, side] = [ofExpiry(), between(-2, 1.5), pick(["call", "put", "both"])];
    const to = from + between(0.3, 1);
    return (row) =>
      isOfExpiry(row) && (side === "both" || side === row.type) && placeOf(row) > from && placeOf(row) < to;
  };
  const ofSide = (): Part => {
    const side = pick(["call", "put"]);
    return ({ type }) => type === side;
  };
  const all: Part = () => true;
  const edited = (part: Part, change: (row: Row) => Partial<Row>): Feed => ({
    ...good,
    rows: good.rows.map((row) => (part(row) ? { ...row, ...change(row) } : row)),
  });
  /** Quotes from when the spot was 1% to 4% away, and the vols had moved against it. */
  const stale = () => {
    const move = pick([-1, 1]) * between(0.01, 0.04);
    return ({ type, strike, bid, ask, expiry, vol }: Row) => {
      const years = yearsTo(expiry);
      const priceAt = (shift: number) =>
        market.discount(years) *
        blackPrice(
          type === "call",
          market.forward(years) * (1 + shift),
          strike,
          vol * (1 - 3 * shift) * Math.sqrt(years),
        );
      const change = priceAt(move) - priceAt(0);
      return { bid: cents(bid + change), ask: cents(ask + change), traded: weekdayNear(date - 10, -1) };
    };
  };
  const zeroed = () => ({ bid: 0, ask: 0 });
  const otherSide = ({ type }: Row): Partial<Row> => ({ type: type === "call" ? "put" : "call" });
  const crossed = ({ bid, ask }: Row) => ({ bid: ask, ask: bid });
  const scaled = (...columns: ("bid" | "ask" | "strike")[]) => {
    const factor = pick([0.01, 0.1, 10, 100]);
    return (row: Row) => Object.fromEntries(columns.map((column) => [column, row[column] * factor]));
  };
  const foreign = () => {
    const [size, isOfExpiry] = [pick([0.1, 0.5, 0.8, 1.25, 3]), ofExpiry()];
    const change = ({ strike, bid, ask }: Row) => ({ strike: strike * size + 0.5, bid: bid * size, ask: ask * size });
    return { isOfExpiry, change };
  };

  const spoils = {
    "stale block": () => edited(ofBlock(), stale()),
    "stale expiry": () => edited(ofExpiry(), stale()),
    "stale side": () => edited(ofSide(), stale()),
    "zeroed block": () => edited(ofBlock(), zeroed),
    "zeroed expiry": () => edited(ofExpiry(), zeroed),
    "zeroed bids": () => edited(all, () => ({ bid: 0 })),
    "zeroed after hours": () => {
      const [up, down] = [stale(), stale()];
      return edited(all, (row) => (row.traded === date ? zeroed() : pick([up, down])(row)));
    },
    "wrong date": () => {
      const step = pick([-1, 1]);
      return { ...good, date: weekdayNear(date + step * Math.round(between(5, 30)), step) };
    },
    "swapped calls and puts": () => edited(pick([all, ofExpiry(), ofBlock()]), otherSide),
    "swapped bids and asks": () => edited(pick([all, ofExpiry(), ofBlock(), ofSide()]), crossed),
    "scaled column": () =>
      edited(pick([all, ofSide()]), pick([scaled("bid"), scaled("ask"), scaled("bid", "ask"), scaled("strike")])),
    "scaled part": () => edited(pick([ofExpiry(), ofBlock()]), pick([scaled("bid", "ask"), scaled("strike")])),
    "scaled spot": () => ({ ...good, spot: good.spot * pick([0.01, 0.1, 0.8, 0.93, 1.07, 1.25, 10]) }),
    "foreign sheet": () => {
      const { isOfExpiry, change } = foreign();
      const added = good.rows.filter(isOfExpiry).map((row) => ({ ...row, ...change(row) }));
      return pick([edited(isOfExpiry, change), { ...good, rows: [...good.rows, ...added] }]);
    },
  } satisfies Record<string, () => Feed>;

  const tableOf = ({ date, spot, rows }: Feed): Table => [
    ["Underlying", surface.underlying],
    ["Date", isoDate(date)],
    ["Spot", spot],
    ["Expiry", "Strike", "Type", "Bid", "Ask", ...(hasStamps ? ["Last", "Last trade date", "IV"] : [])],
    ...rows.map(({ expiry, strike, type, bid, ask, last, traded, vol }) => [
      ...[isoDate(expiry), strike, type, bid, ask],
      ...(hasStamps ? [last, isoDate(traded), vol] : []),
    ]),
  ];
  const clean = await SURFACE(tableOf(good), settings);
  /** At the money and a standard deviation to each side, on every expiry with a week to run. */
  const points: { expiry: number; strike: number; vol: number }[] = [];
  for (const { years, forward, lowestStrike, highestStrike } of surface.expiries.filter(
    ({ years }) => years >= 7 / 365,
  )) {
    for (const strike of [-1, 0, 1].map((place) => forward * Math.exp(place * widthAt(years)))) {
      if (strike < lowestStrike || strike > highestStrike) continue;
      const expiry = date + Math.round(365 * years);
      points.push({ expiry, strike, vol: (await VOL(clean, expiry, strike, "bounds=level")) as number });
    }
  }
  const orRefusal = <T>(result: Promise<T>) =>
    result.catch((error) => {
      if (error instanceof CvsError) return error;
      throw error;
    });

  async function attempt(kind: keyof typeof spoils): Promise<{ outcome: Outcome; detail: string }> {
    const fitted = await orRefusal(SURFACE(tableOf(spoils[kind]()), settings));
    if (fitted instanceof CvsError) return { outcome: "refused", detail: fitted.message };
    const { expiries: kept, spot, dropped } = readSurfaceTable(fitted);
    if (Math.abs(spot / good.spot - 1) > 0.01) return { outcome: "wrong", detail: `spot ${spot}` };
    for (const { expiry, strike, vol } of points) {
      const given = await orRefusal(VOL(fitted, expiry, strike, "bounds=level"));
      if (given instanceof CvsError || Math.abs((given as number) - vol) <= 0.5) continue;
      const place = kept.some(({ years }) => Math.abs(years - yearsTo(expiry)) < 1e-6) ? "kept" : "dropped";
      const detail = `${given} for ${vol} at ${strike} on the ${place} ${expiry - date}-day expiry`;
      return { outcome: "wrong", detail: `${detail}; ${JSON.stringify(dropped)}` };
    }
    return { outcome: "right", detail: "" };
  }
  return { kinds: Object.keys(spoils) as (keyof typeof spoils)[], attempt };
}
