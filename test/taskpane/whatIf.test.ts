import fc from "fast-check";
import { STRIKE, SURFACE } from "../../src";
import { sampleChain } from "../../src/sample/sampleChain";
import { loadMarket } from "../../taskpane/market/loadMarket";
import { INITIAL_STATE, type TradeInputs } from "../../taskpane/state";
import { readFrame, readStructure, withBounds } from "../../taskpane/whatIf/frame";
import { axisCells, gridAxes, quickStrikes, quickTerms } from "../../taskpane/whatIf/grid";
import { shiftCells, solvedBounds } from "../../taskpane/whatIf/requests";
import { afterKey, placed, trackOf } from "../../taskpane/whatIf/track";
import { call, paneCall } from "../support/call";

async function setUp(change: Partial<TradeInputs> = {}, chain = sampleChain()) {
  const table = await SURFACE(chain);
  const trade = { ...INITIAL_STATE.trade, ...change };
  return { table, trade, frame: readFrame(await loadMarket(call, { name: "", cells: table }, ""), trade) };
}

const nearTheMoney = sampleChain().filter(([, , , x]) => typeof x !== "number" || Math.abs(x - 5000) <= 300);

test.each([
  ["a conditional in levels", { type: "conditional", boundUnit: "level" }, sampleChain(), false],
  ["a thin chain", {}, nearTheMoney, true],
  ["a cap, left out", { more: "cap=2.5; weight=90%:0 100%:1; calendar=NYSE" }, sampleChain(), false],
] as const)("the map is one STRIKE call: %s", async (_, change, chain, isCutShort) => {
  const { table, frame } = await setUp(change, chain);
  const axes = gridAxes(frame);
  const [lower, upper] = [axisCells(frame, axes, "lower").map((cell) => [cell]), [axisCells(frame, axes, "upper")]];
  const grid = await STRIKE(table, "6M", lower, upper, frame.isMapPreview ? quickTerms(frame) : frame.cells.terms);
  const expected = (grid as number[][]).flat();
  const errors = quickStrikes(frame, axes)
    .flat()
    .map((strike, i) => Math.abs(strike - expected[i]));
  expect(errors).toHaveLength(2500);
  expect(Math.max(...errors)).toBeLessThan(1e-6);
  expect(axes.isCutShort).toBe(isCutShort);
});

test.each(["lower", "upper", "width"] as const)("a solved %s keeps its target once typed", async (solve) => {
  const { table, trade, frame } = await setUp({ more: "reference=4800" });
  const bounds = await solvedBounds(paneCall, readStructure(frame, trade), {
    ...INITIAL_STATE.whatIf,
    solve,
    target: "11",
  });
  const adopted = readStructure(frame, withBounds(frame, trade, bounds)).cells;
  expect(await STRIKE(table, "6M", adopted.lower, adopted.upper, adopted.terms)).toBeCloseTo(11, 5);
});

test("no run of drags and keys crosses the bounds, or gives one that cannot be typed", async () => {
  const { trade, frame } = await setUp();
  const key = fc.constantFrom("Home", "End", "ArrowLeft", "ArrowRight", "PageUp", "PageDown");
  const move = fc.tuple(fc.constantFrom("lower", "upper"), fc.oneof(key, fc.integer({ min: -500, max: 9000 })));
  const property = fc.property(fc.array(move), (moves) => {
    let typed = trade;
    for (const [name, to] of moves) {
      const { corridor } = readStructure(frame, typed);
      const track = trackOf(frame, corridor);
      const level =
        typeof to === "number" ? placed(track, corridor, name, to) : afterKey(track, corridor, name, to, false)!;
      typed = withBounds(frame, typed, { [name]: level });
      expect(readStructure(frame, typed).corridor[name]).toBeCloseTo(level, 5);
    }
  });
  fc.assert(property, { seed: 5 });
});

test("shifts are read in percent and vol points, however small", () => {
  expect(shiftCells({ spot: "-0.5%", vol: "0.05", skew: "" })).toEqual([-0.005, "0.05%", 0]);
  expect(() => shiftCells({ spot: "down", vol: "", skew: "" })).toThrow(/^spotShift: "down"/);
});
