// Tours the pane and the functions, and records every request, both as the browser sends it and as the server gets it.
import { subscribe, unsubscribe } from "node:diagnostics_channel";
import { readFileSync } from "node:fs";
import type { IncomingMessage } from "node:http";
import { join } from "node:path";
import { strToU8, zipSync } from "fflate";
import { unparse } from "papaparse";
import type { Page } from "playwright-core";
import { addinFolder } from "../../cli/folders";
import { serveSandbox } from "../../cli/server";
import { sandboxSite } from "../../cli/site";
import { sampleChain } from "../../src/sample/sampleChain";
import { sampleHistory } from "../../src/sample/sampleHistory";
import { secondChain } from "../../src/sample/secondChain";
import type { Table } from "../../src/tables/cells";
import { formulaOf } from "../../taskpane/reference/examples";
import { VIEWS } from "../../taskpane/views";
import { type Sandbox, useSandbox } from "../support/browser";
import { paneOf } from "../support/pane";

/** In a cell, and in the name of each file. */
const SECRET = "Zebrafish";
/** The only ones that the browser sends by itself. */
const USUAL_HEADER =
  /^(host|connection|accept(-encoding|-language)?|user-agent|referer|origin|cache-control|pragma|upgrade-insecure-requests|sec-(ch|fetch)-.*)$/;
const REPORT_VIOLATIONS = `addEventListener("securitypolicyviolation", (event) =>
  console.error("Violation of " + event.effectiveDirective + " by " + event.blockedURI))`;

const sent: { method: string; url: string; body: string | null }[] = [];
const received: IncomingMessage[] = [];
const receive = (message: unknown) => void received.push((message as { request: IncomingMessage }).request);

async function record(page: Page) {
  page.context().on("request", (r) => sent.push({ method: r.method(), url: r.url(), body: r.postData() }));
  page.on("websocket", (socket) => sent.push({ method: "WebSocket", url: socket.url(), body: null }));
  // A worker may end before it can be asked.
  page.on("worker", (worker) => worker.evaluate(REPORT_VIOLATIONS).catch(() => {}));
  await page.addInitScript(REPORT_VIOLATIONS);
}

/** Padded past the size from which a sheet is unpacked in a worker of its own. */
function workbookOf(table: Table) {
  const cell = (value: unknown, at: string) =>
    typeof value === "number" ? `<c r="${at}"><v>${value}</v></c>` : `<c r="${at}" t="str"><v>${value ?? ""}</v></c>`;
  const rows = table.map(
    (row, i) =>
      `<row r="${i + 1}">${row.map((value, j) => cell(value, String.fromCharCode(65 + j) + (i + 1))).join("")}</row>`,
  );
  const relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  return zipSync({
    "xl/workbook.xml": strToU8(
      `<workbook xmlns:r="${relations}"><sheets><sheet name="A" r:id="a"/></sheets></workbook>`,
    ),
    "xl/_rels/workbook.xml.rels": strToU8(
      `<Relationships><Relationship Id="a" Type="${relations}/worksheet" Target="worksheets/sheet1.xml"/></Relationships>`,
    ),
    "xl/worksheets/sheet1.xml": strToU8(
      `<worksheet><sheetData>${rows.join("")}</sheetData>${" ".repeat(6e5)}</worksheet>`,
    ),
  });
}

const open = useSandbox();
let sandbox: Sandbox;
beforeAll(async () => {
  subscribe("http.server.request.start", receive);
  sandbox = await open({ empty: true, prepare: record });
});
afterAll(() => unsubscribe("http.server.request.start", receive));

test("every function answers", async () => {
  const { functions } = JSON.parse(readFileSync(join(addinFolder, "functions.json"), "utf8"));
  const ids: string[] = functions.map(({ id }: { id: string }) => id);
  const rows = ids.map((id) => [`=ISERROR(INDEX(${formulaOf(id).slice(1)}, 1, 1))`]);
  await sandbox.enter("A1", [...rows, [SECRET]]);
  const failed = await sandbox.values(`A1:A${ids.length}`);
  expect(ids.filter((_, i) => failed[i][0] !== false)).toEqual([]);
  await sandbox.enter(
    "A1",
    rows.map(() => [SECRET]),
  );
});

test("every view works on the user's files", async () => {
  const pane = paneOf(sandbox);
  const buffer = Buffer.from(workbookOf(sampleChain()));
  await pane.frame.setInputFiles("input[type=file]", { name: `${SECRET}.xlsx`, mimeType: "", buffer });
  await pane.loaded();
  const insert = async () => {
    const { length } = await sandbox.sheetNames();
    await pane.button("Insert in new sheets").click();
    await sandbox.page.waitForFunction((before) => window.sandbox.sheetNames().length > before, length);
    await pane.frame.getByText("Added the sheets").waitFor();
    await sandbox.calculated();
    await sandbox.clear();
  };
  const visits: Record<keyof typeof VIEWS, () => Promise<unknown>> = {
    market: pane.loaded,
    price: insert,
    whatIf: insert,
    menu: insert,
    termSheet: insert,
    async mark() {
      await pane.drop(`${SECRET} closes.csv`, unparse(sampleHistory()));
      await pane.field("Start date").fill(String(sampleHistory().at(-60)![0]));
      await pane.field("Strike").fill("17.5");
      await insert();
    },
    async twoAssets() {
      await pane.drop(`${SECRET} second.csv`, unparse(secondChain()));
      await pane.frame.getByText("Further terms").click();
      await pane.field("More terms").fill("paths=4096");
      await pane.field("Correlation").fill("0.7");
      await pane.frame.getByRole("table", { name: "Spread by method" }).waitFor();
    },
    async reference() {
      await pane.frame.getByText("Self-check:").click();
      await pane.button("Run the self-check").click();
      expect(await pane.field("Report to paste into a bug").inputValue()).toContain("ok: WebAssembly SIMD");
    },
  };
  for (const [id, { label }] of Object.entries(VIEWS)) {
    await pane.tab(label);
    await visits[id as keyof typeof VIEWS]();
  }
}, 300_000);

test("each request was a bare GET of one of our files, and none broke the policy", () => {
  const { origin } = new URL(sandbox.page.url());
  // A query is only ever the build's hash, which the page holds.
  const page = readFileSync(join(addinFolder, "taskpane.html"), "utf8");
  const hashed = [...page.matchAll(/ src="(\w+\.js\?\w+)"/g)].map(([, source]) => source);
  const ours = new Set(["?empty", ...hashed, ...sandboxSite().files().keys()].map((path) => `${origin}/${path}`));

  // A blob is in the page's own memory.
  const requests = sent.filter(({ url }) => !url.startsWith(`blob:${origin}/`));
  expect(requests.filter(({ method, url, body }) => method !== "GET" || !ours.has(url) || body !== null)).toEqual([]);
  expect(received.some(({ headers }) => headers["sec-fetch-dest"] === "worker")).toBe(true);
  for (const { method, url, headers } of received) {
    expect([method, ours.has(origin + url) || url]).toEqual(["GET", true]);
    expect(Object.keys(headers).filter((name) => !USUAL_HEADER.test(name))).toEqual([]);
    expect(ours.has(headers.referer ?? `${origin}/taskpane.html`)).toBe(true);
    expect(JSON.stringify(headers)).not.toContain(SECRET);
  }
  expect(sandbox.errors).toEqual([]);
});

test("a leak would have been seen, and one to another origin refused, from the pane and from a worker", async () => {
  const other = await serveSandbox(0);
  const worker = sandbox.page.workers().find((worker) => worker.url().startsWith("http"))!;
  const get = (url: string) => fetch(url).then(({ status }) => status, String);
  try {
    for (const place of [sandbox.pane, worker] as Pick<Page, "evaluate">[]) {
      sent.length = received.length = sandbox.errors.length = 0;
      expect(await place.evaluate(get, `${other.url}functions.json`)).toContain("TypeError");
      expect(await place.evaluate(get, `functions.json?${SECRET}`)).toBe(200);
      expect(received.map(({ url }) => url)).toEqual([`/functions.json?${SECRET}`]);
      expect(sent.map(({ url }) => url).join()).toContain(SECRET);
      expect(sandbox.errors.join()).toContain("Violation of connect-src");
    }
  } finally {
    await other.close();
  }
});
