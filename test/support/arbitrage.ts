import { FORWARD, type Table, VOL } from "../../src";
import { readSurfaceTable } from "../../src/tables/surfaceTable";
import { blackPrice } from "./independent";

/** Below this, prices lose their digits as the numbers underflow. */
const UNDERFLOW = 1e-290;

/** Counts arbitrages in the prices that VOL gives, on and between the expiries, from 10% to 300% of the forward. */
export async function countArbitrage(surface: Table) {
  const listed = readSurfaceTable(surface).expiries.map((expiry) => expiry.years);
  const times = listed.flatMap((t, i) => [0.1, 0.5, 0.9].map((a) => (1 - a) * (listed[i - 1] ?? 0) + a * t).concat(t));
  const moneyness = Array.from({ length: 600 }, (_, i) => Math.exp(0.03 * Math.sinh(-5.03 + i * 0.0155)));
  const found = { butterfly: 0, calendar: 0 };
  let earlier = moneyness.map(() => 0);
  for (const t of times) {
    const forward = (await FORWARD(surface, t)) as number;
    const [vols] = (await VOL(
      surface,
      t,
      [moneyness.map((x) => x * forward)],
      "bounds=level; extrapolate=true",
    )) as number[][];
    const price = (isCall: boolean, i: number) => blackPrice(isCall, 1, moneyness[i], (vols[i] / 100) * Math.sqrt(t));
    const prices = moneyness.map((x, i) => price(x >= 1, i));
    moneyness.forEach((x, i) => {
      if (prices[i] < earlier[i] * (1 - 1e-9) - UNDERFLOW) found.calendar++;
      if (i === 0 || i === moneyness.length - 1) return;
      const share = (x - moneyness[i - 1]) / (moneyness[i + 1] - moneyness[i - 1]);
      const chord = (1 - share) * price(x >= 1, i - 1) + share * price(x >= 1, i + 1);
      if (prices[i] > chord * (1 + 1e-9) + UNDERFLOW) found.butterfly++;
    });
    earlier = prices;
  }
  return found;
}
