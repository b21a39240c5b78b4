// The mark of a trade whose terms call for simulation. It hands out work to the workers, so it is not a job itself.
import { readTerms } from "../tables/terms/readTerms";
import type { Table } from "../tables/cells";
import type { Call } from "../runtime/call";
import { Marker } from "./estimates/estimatedRisk";
import type { Estimator } from "./estimates/estimator";
import { loadOneAsset } from "./estimates/oneAsset";
import { type Mark, type MarkCells, markWithoutGreeks } from "../analytics/mark";
import { checked } from "./result";
import { greeksTable } from "./riskFunctions";
import type { Estimate } from "./simulation/world";
import { markable, oneDraft } from "./tradeGrid";

/** The runs behind GREEKS, for the progress bar alone. */
const RUNS = 12;

/** The same figures as GREEKS, by the same runs. Undefined where the terms do not call for simulation. */
export async function simulatedMark(call: Call, cells: MarkCells): Promise<Mark | undefined> {
  const terms = readTerms(cells.terms);
  const runs: Estimate[] = [];
  const onProgress = (share: number): void => call.onProgress?.(Math.min((runs.length + share) / RUNS, 1));
  const { market, simulator } = await loadOneAsset({ ...call, onProgress }, cells.table, terms);
  if (!simulator) return undefined;
  const recorded: Estimator = {
    ...simulator,
    async estimate(questions, bump): Promise<Estimate[]> {
      const estimates = await simulator.estimate(questions, bump);
      runs.push(estimates[0]);
      return estimates;
    },
  };
  const marker = await Marker.of(recorded, [markable(market, oneDraft(market, cells, terms), terms)], terms);
  const [trade] = marker.trades;
  const [first] = runs;
  const greeks = checked(greeksTable(await marker.oneAssetGreeks())) as Table;
  const mark = { ...markWithoutGreeks(market, trade, cells), greeks };
  if (!first) return mark;
  const { fairStrike, standardError, fixedShare, paths } = first;
  const perSquaredPoint = trade.position.varianceNotional * fixedShare * market.discount(trade.contract.payment);
  const valueError = perSquaredPoint * ((fairStrike + standardError) ** 2 - fairStrike ** 2);
  return { ...mark, simulated: { paths, valueError: Number.isFinite(valueError) ? valueError : undefined } };
}
