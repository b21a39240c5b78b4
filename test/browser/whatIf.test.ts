import { STRIP } from "../../src";
import { sampleChain } from "../../src/sample/sampleChain";
import { useSandbox } from "../support/browser";
import { records } from "../support/cells";
import { NEW_PANE } from "../support/markets";
import { paneOf } from "../support/pane";

const open = useSandbox();
let sandbox: Awaited<ReturnType<typeof open>>;
let pane: ReturnType<typeof paneOf>;
const slider = (name: string) => pane.frame.getByRole("slider", { name });
const bound = (name: string) => slider(name).getAttribute("aria-valuetext");
const strikeIs = (text: string) => pane.field("Fair strike").getByText(text, { exact: true }).waitFor();

beforeAll(async () => {
  sandbox = await open({ empty: true });
  pane = paneOf(sandbox);
  await pane.loadSample();
  await pane.tab("What-if");
});

afterEach(() => expect(sandbox.errors).toEqual([]));

test("the strike follows a dragged bound before it is let go, and the keys move one too", async () => {
  const before = Number(await pane.strike());
  const { x, y, width } = (await slider("Lower bound").boundingBox())!;
  await sandbox.page.mouse.move(x + width / 2, y + 40);
  await sandbox.page.mouse.down();
  await sandbox.page.mouse.move(x - 30, y + 40, { steps: 3 });
  const during = await pane.strike();
  expect(Number(during)).toBeGreaterThan(before);
  await sandbox.page.mouse.up();
  expect(await pane.frame.locator("footer strong").innerText()).toBe(during);
  await pane.button("Pin this structure").click();
  await slider("Upper bound").press("ArrowRight");
  expect(await bound("Upper bound")).toBe("111%");
  await slider("Upper bound").press("End");
  expect(await bound("Upper bound")).toBe("None");
});

test("a cell of the map is adopted at the strike that it showed", async () => {
  const map = pane.frame.getByRole("application");
  await map.press("Shift+ArrowLeft");
  const [, lower, upper, strike] = /(.*)–(.*): (.*)/.exec(await pane.field("Cell").innerText())!;
  await map.press("Enter");
  expect([await bound("Lower bound"), await bound("Upper bound"), await pane.strike()]).toEqual([lower, upper, strike]);
});

test("a target is refused with the range in reach, or met, and the sheets agree with the pane", async () => {
  await pane.field("Target strike").fill("80");
  await pane.button("Solve").click();
  expect(await pane.alert()).toMatch(/out of reach.*from [\d.]+ to [\d.]+/);
  await pane.field("Target strike").fill("13");
  await pane.button("Solve").click();
  await strikeIs("13.00");
  const together = await pane.frame.locator('[aria-busy=false] th:text-is("Together") + td').innerText();
  const pinned = await pane.frame.getByRole("region", { name: "Compare" }).locator("tbody td").first().innerText();
  expect(await pane.accessibilityFaults()).toEqual([]);

  await pane.insert();
  const rows = await sandbox.values("CVS What-if!");
  const figure = (label: string) => rows.find((row) => row[0] === label)![1] as number;
  expect(figure("Fair strike")).toBeCloseTo(13, 5);
  expect(figure("Solution")).toBeGreaterThan(0);
  expect(Math.round(figure("Together"))).toBe(Number(together.replaceAll(",", "").replace("−", "-")));
  expect(((await sandbox.value("CVS Pinned!D4")) as number).toFixed(2)).toBe(pinned);
  expect((await sandbox.values("CVS Grid!B6:AY55")).flat().filter((cell) => typeof cell === "number")).toHaveLength(
    2500,
  );
});

test("under a slow daily rule, a moving bound's figures are called a preview", async () => {
  await pane.frame.locator("summary", { hasText: "Trade" }).click();
  await pane.frame.locator("summary", { hasText: "Further terms" }).click();
  await pane.field("More terms").fill("observe=last");
  await slider("Lower bound").focus();
  await sandbox.page.keyboard.down("ArrowLeft");
  expect(await pane.field("Preview strike").innerText()).toMatch(/^≈\d/);
  await sandbox.page.keyboard.up("ArrowLeft");
  await pane.field("Fair strike").getByText(/^\d/).waitFor();
  await pane.frame.getByRole("application").waitFor();
});

test("with multiplier=10 Price lists STRIP's contracts, and both tabs count and cost STRIP's strip", async () => {
  const rows = records(await STRIP(sampleChain(), "6M", 0.9, 1.1, `${NEW_PANE}; vegaNotional=100000; multiplier=10`));
  const strip = rows.filter(({ Leg, Type }) => Leg === "strip" && Type !== "");
  const cost = (legs: typeof rows) =>
    Math.round(legs.reduce((sum, { Cost }) => sum + Number(Cost), 0)).toLocaleString("en-US");
  const summary = `The strip alone is ${strip.length} option series, costing ${cost(strip)} at mid`;

  await pane.resetTrade();
  await pane.field("More terms").fill("multiplier=10");
  await pane.tab("Table");
  await pane.frame.getByText("A contract is 10 options").waitFor();
  const shown = await pane.frame.locator('table[aria-label^="Strip"] td:nth-of-type(1)').allInnerTexts();
  expect(shown.map(Number)).toEqual(strip.map(({ Contracts }) => expect.closeTo(Number(Contracts), 2)));
  expect(await pane.frame.getByText("With every leg").innerText()).toContain(`${cost(rows)} at mid. ${summary}`);
  await pane.tab("What-if");
  expect(await pane.frame.getByText("The strip alone").innerText()).toContain(summary);
});
