import type { Market } from "../market/market";

/** How small a difference an engine's values can be trusted to show. */
export interface Resolution {
  /** The bumps behind the Greeks. Spot's is a share of it, and the others are decimals. */
  spot(market: Market, expiry: number, readsLocalVol?: boolean): number;
  readonly vol: number;
  readonly skew: number;
  readonly rate: number;
  /** Of one bucket of vols, given vol times years. It bends the smile, and must leave the density positive. */
  bucket(volYears: number): number;
  /** The stretch that stands for an instant, as a share of the time to it. */
  readonly instant: number;
  /** In vol points: how near a solved strike comes to its target. */
  readonly strike: number;
  /** How many points a scan can afford on each side of spot, and whether its peaks and dips are real. */
  readonly scanPoints: number;
  readonly hasRealTurns: boolean;
}

/** Small against the smile's width, and large against rounding or the ripples of a fitted local vol. */
function fineSpotBump(market: Market, expiry: number, readsLocalVol?: boolean): number {
  if (expiry <= 0) return 1e-4;
  const { width } = market.smile(expiry);
  return readsLocalVol && !market.moved ? Math.min(0.01, width / 10) : Math.min(1e-3, width / 200);
}

export const CLOSED_FORM: Resolution = {
  spot: fineSpotBump,
  vol: 1e-4,
  skew: 1e-4,
  rate: 1e-4,
  bucket: () => 1e-6,
  instant: 0.02,
  strike: 1e-6,
  scanPoints: 60,
  hasRealTurns: true,
};

/** Sums over a grid of levels are smooth only across several of its cells. */
export const ON_A_GRID: Resolution = { ...CLOSED_FORM, spot: () => 0.01, vol: 0.005, skew: 0.001, rate: 0.0025 };

export const SIMULATED: Resolution = {
  ...ON_A_GRID,
  bucket: (volYears) => Math.min(0.0015, 1e-4 / volYears),
  instant: 0.01,
  strike: 0.01,
  scanPoints: 10,
  hasRealTurns: false,
};
