import { UNIT_WEIGHT } from "../../src/product/weight";
import type { Market, Smile } from "../../src/market/market";
import { MixtureSmile } from "../../src/market/mixture";
import { blackScholes } from "../../src/market/models/blackScholes";
import { carryCurves } from "../../src/market/models/carry";
import { replicatedAccruals } from "../../src/engines/closedForm/replication";
import { expectWithin, reference } from "../support/cells";

const published = (id: string) => reference("published.json").cases.find((each: { id: string }) => each.id === id);
const fairVariance = (market: Market, start: number, expiry: number) =>
  replicatedAccruals(market, { start, expiry, monitor: "spot" }).variance(UNIT_WEIGHT) / (expiry - start);

interface Inputs {
  spot: number;
  drift: number;
  weights: number[];
  vols: number[];
  forwardRatios?: number[];
}

function mixtureMarket({ spot, drift, weights, vols, forwardRatios }: Inputs, hasWings: boolean): Market {
  const curves = carryCurves({ spot, rate: () => drift, dividend: () => 0, knots: [] });
  const smile = (t: number): Smile => {
    const parts = weights.map((weight, i) => {
      const deviation = vols[i] * Math.sqrt(t);
      return { weight, deviation, centre: Math.log(forwardRatios?.[i] ?? 1) - (deviation * deviation) / 2 };
    });
    const closedForm = new MixtureSmile(curves.forward(t), parts, parts[0].deviation);
    return hasWings ? closedForm : Object.assign(closedForm, { wing: undefined });
  };
  return { ...curves, name: "Mixture", smile };
}

describe.each([
  ["in closed form", true],
  ["by quadrature of the options", false],
])("OpenGamma's mixtures, %s", (_, hasWings) => {
  test("two lognormals, from today and starting forward", () => {
    const { inputs, expected, tolerance } = published("og-mixture-2");
    for (const [start, expiry] of inputs.periodsYears) {
      const allowed = start > 0 ? tolerance.absoluteForwardStart : tolerance.absolute;
      expectWithin(fairVariance(mixtureMarket(inputs, hasWings), start, expiry), expected.fairVariance, allowed);
    }
  });

  test("three lognormals with very fat wings", () => {
    const { inputs, expected } = published("og-mixture-3");
    expectWithin(fairVariance(mixtureMarket(inputs, hasWings), 0, inputs.years), expected.logContractVariance, 1e-9);
  });
});

test("a flat vol with a dividend yield", () => {
  const { inputs, expected } = published("flat-vol-with-dividend-yield");
  const carry = { spot: inputs.spot, rate: () => inputs.rate, dividend: () => inputs.dividendYield, knots: [] };
  expectWithin(Math.sqrt(fairVariance(blackScholes(carry, inputs.vol), 0, inputs.years)), expected.fairVol, 1e-12);
});
