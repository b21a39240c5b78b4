import { badInput, CvsError } from "../../errors";
import type { HestonParameters } from "../../market/market";
import { marketOf } from "../../market/marketData";
import { HESTON_KEYS } from "../../market/models/calibrateHeston";
import { isOver, type Past, type ResolvedTrade } from "../../product/contract";
import { type Call, during, inTurn } from "../../runtime/call";
import { fittedHeston } from "../calibration";
import { correlationsUnder, missingCorrelation } from "../correlations";
import type { Engine, Scenario, Valuation, ValuationRequest } from "../engine";
import { defaultRisk, exactValuation, losesSmiles, movedMarkets, tradesUnder, UNMOVED } from "../scenario";
import { SIMULATED } from "../resolution";
import { isPathwise, type OpenTrade } from "./accrualPlan";
import type { Simulation } from "./jobs";

/** How the variance asset moves: under local vol, or with a stochastic factor too. */
type Process = "lv" | "slv";

const [FEWEST_PATHS, MOST_PATHS] = [1000, 20_000_000];
/** How many trades of one run may need a sum for each path. */
const MOST_PATHWISE = 1000;
const DEFAULT_SEED = 1;

function refusal(request: ValuationRequest, process: Process | undefined): CvsError | undefined {
  const { trades, assets, settings } = request;
  const { paths = FEWEST_PATHS } = settings;
  if (!(Number.isInteger(paths) && paths >= FEWEST_PATHS && paths <= MOST_PATHS)) {
    return badInput(
      `paths: ${paths} is outside the limits. Give a whole number from ${FEWEST_PATHS} to ${MOST_PATHS}, or remove it.`,
    );
  }
  const count = trades.filter(({ contract }) => isPathwise(contract)).length;
  if (count > MOST_PATHWISE) {
    return badInput(
      `lower, upper: a cap, a floor, a knock-out, observe=both and observe=carr-lewis are simulated cell by cell, for at ` +
        `most ${MOST_PATHWISE} cells, and this grid has ${count}. Split it.`,
    );
  }
  if (assets.length === 1) return defaultRisk(request);
  if (trades.some(({ contract }) => contract.observe === "carr-lewis")) {
    return badInput("observe: carr-lewis splits a move of the corridor asset itself. Give previous, last or both.");
  }
  return missingCorrelation(process ?? "lv", settings) ?? defaultRisk(request);
}

/**
 * Unless the process is named, a model is simulated by its own law, and a fitted surface gets a factor: a cap is an
 * option on variance, to which local vol gives too little spread.
 */
async function factorOf(
  call: Call,
  request: ValuationRequest,
  process?: Process,
): Promise<HestonParameters | undefined> {
  const [{ data }] = request.assets;
  const { listings, heston: own } = marketOf(data);
  const given = request.settings.factor ?? {};
  const count = HESTON_KEYS.filter((key) => given[key] !== undefined).length;
  if (process ? process === "lv" : listings.length === 0 && !own?.xi && count === 0) return undefined;
  const known =
    own ?? (count === HESTON_KEYS.length ? given : (await fittedHeston(call, data, "factor", given)).parameters);
  return Object.fromEntries(HESTON_KEYS.map((key) => [key, given[key] ?? known[key]])) as unknown as HestonParameters;
}

function simulationOf(request: ValuationRequest, scenario: Scenario, factor?: HestonParameters): Simulation {
  const { paths, seed = DEFAULT_SEED, controlVariates = true } = request.settings;
  const assets = movedMarkets(request, scenario);
  const [variance, corridor] = assets;
  const correlations = corridor && correlationsUnder(request.settings, scenario, factor?.rho);
  // The controls are prices by replication, which needs smiles.
  const hasControls = controlVariates && !assets.some(losesSmiles);
  return { variance, corridor, factor, ...correlations, paths, seed, controlVariates: hasControls };
}

/** With no strike, a cap or floor multiplies the fair one. */
function openTrades(trades: readonly ResolvedTrade[], isStruck: (past?: Past) => boolean): OpenTrade[] {
  return trades.flatMap(({ contract, past, position: { strike } }) =>
    isOver({ contract, past }) ? [] : { contract, past, strike: isStruck(past) ? strike : undefined },
  );
}

async function value(call: Call, request: ValuationRequest, process?: Process): Promise<Valuation[][]> {
  const { scenarios, settings, measure } = request;
  const factor = await factorOf(call, request, process);
  let { paths } = settings;
  let done = 0;
  // Loaded on first use, to keep the paths out of the bundle that Excel waits for.
  const { simulate } = await import("./simulate");
  if (paths === undefined && (measure === "value" || scenarios.some((scenario) => scenario !== UNMOVED))) {
    // Runs that are compared share their random numbers, and so their count of paths. It is that of a new trade's
    // fair strike, at which the trade is then worth nothing.
    const trades = openTrades(tradesUnder(request, UNMOVED), (past) => past !== undefined);
    done = 1 / (scenarios.length + 1);
    paths = (await simulate(during(call, 0, done), simulationOf(request, UNMOVED, factor), trades))[0]?.paths;
  }
  return inTurn(during(call, done, 1), scenarios, async (scenario, part) => {
    const trades = tradesUnder(request, scenario);
    const open = openTrades(trades, () => measure === "value");
    const found = await simulate(part, { ...simulationOf(request, scenario, factor), paths }, open);
    let next = 0;
    return trades.map((trade) => (isOver(trade) ? exactValuation(trade) : { ...found[next++], factor }));
  });
}

export function simulationEngine(process?: Process): Engine {
  return {
    name: "simulation",
    resolution: SIMULATED,
    correlations: process === "slv" ? ["correlation", "crossCorrelation"] : ["correlation"],
    refusal: (request) => refusal(request, process),
    value: (call, request) => value(call, request, process),
    async basketPrice(call, request, basket): Promise<number> {
      const simulation = simulationOf(request, request.scenarios[0], await factorOf(call, request, process));
      const { basketOption } = await import("./simulate");
      return (await basketOption(call, simulation, basket)).price;
    },
  };
}
