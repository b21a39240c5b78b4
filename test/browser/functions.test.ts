import { SURFACE } from "../../src";
import { sampleChain } from "../../src/sample/sampleChain";
import { type Sandbox, useSandbox } from "../support/browser";

const FLAT = "model=blackscholes; spot=100; vol=0.2; rate=0.03; dividend=0.01";

const open = useSandbox();
let sandbox: Sandbox;
beforeAll(async () => {
  sandbox = await open({ empty: true });
  await sandbox.enter("A1", FLAT);
});

/** Calls a function through the dispatcher in office.js, and gives what office.js reports back to Excel. */
const dispatch = (id: string, ...args: unknown[]) =>
  sandbox.page.evaluate(
    ([id, json]) => window.sandbox.host.dispatch(id, JSON.parse(json)).result,
    [id, JSON.stringify(args)],
  );

describe("in cells", () => {
  test("a flat vol prices at that vol, and a column of expiries spills", async () => {
    await sandbox.enter("A2", [["=CVS.STRIKE(A1,1)", "=CVS.STRIKE(A1,1,,,)", "=CVS.FORWARD(A1,{1;2})"]]);
    const [[plain, omitted, oneYear], [, , twoYears]] = await sandbox.values("A2:C3");
    expect(plain).toBeCloseTo(20, 6);
    expect(omitted).toBe(plain);
    expect(oneYear).toBeCloseTo(100 * Math.exp(0.02), 6);
    expect(twoYears).toBeCloseTo(100 * Math.exp(0.04), 6);
  });

  test.each([
    ["=CVS.STRIKE(A1,1,110%,90%)", /lower/],
    ['=CVS.STRIKE(A1,1,90%,110%,"tipe=conditional")', /tipe.*type/],
    ['=CVS.STRIKE(A1,"soon")', /expiry.*soon/],
    ["=CVS.STRIKE(A1,1,NA())", /lower.*#N\/A/],
    ["=CVS.SURFACE({1,2;3,4})", /chain/],
  ])("%s is an error with a message", async (formula, message) => {
    await sandbox.enter("A5", formula);
    expect(await sandbox.value("A5")).toMatch(/^(#VALUE!|#N\/A)$/);
    expect(await sandbox.errorMessage("A5")).toMatch(message);
  });
});

describe("through the dispatcher in office.js", () => {
  test("a single number goes back as a matrix", async () => {
    expect((await dispatch("STRIKE", [[FLAT]], [[1]], null, null, null)).value).toEqual([[expect.closeTo(20, 6)]]);
  });

  test("a refusal keeps its message", async () => {
    const result = await dispatch("STRIKE", [[FLAT]], [[1]], [[1.1]], [[0.9]], null);
    expect(result).toMatchObject({ failed: true, value: expect.stringMatching(/lower/) });
  });

  test("an error cell in an argument is named", async () => {
    const error = { type: "CustomFunctionError", code: "#N/A" };
    const result = await dispatch("STRIKE", [[FLAT]], [[1]], [[error]], null, null);
    expect(result).toMatchObject({ failed: true, value: expect.stringMatching(/lower.*#N\/A/) });
  });

  test("a cancelled fit ends its worker, and the next fit runs in a new one", async () => {
    sandbox = await open({ empty: true }); // One whose pool has no worker yet.
    const { page } = sandbox;
    const chain = sampleChain();
    // A worker that never answers stands for a long job, so that the test does not race the fit.
    await page.route("**/worker.*.js", (route) => route.fulfill({ contentType: "text/javascript", body: "" }), {
      times: 1,
    });
    const started = page.waitForEvent("worker");
    const call = await page.evaluateHandle(
      (json) => window.sandbox.host.dispatch("SURFACE", [JSON.parse(json), null]),
      JSON.stringify(chain),
    );
    const worker = await started;
    await Promise.all([
      new Promise((resolve) => worker.once("close", resolve)),
      call.evaluate(({ cancel }) => cancel()),
    ]);

    const { value } = await dispatch("SURFACE", chain, null);
    expect(page.workers().map((running) => new URL(running.url()).pathname)).toEqual([
      expect.stringMatching(/^\/worker\./),
    ]);
    const expected = await SURFACE(chain);
    expect(value).toHaveLength(expected.length);
    expect((value as unknown[][])[0][0]).toBe(expected[0][0]);
    expect(sandbox.errors).toEqual([]);
  });
});
