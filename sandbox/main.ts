import { Driver } from "./driver";
import { OfficeHost } from "./host/officeHost";
import { Settings } from "./host/settings";
import { KeptWorkbook } from "./keptWorkbook";
import { sampleWorkbook } from "./sample/sampleWorkbook";
import { registerFunctions, type FunctionsMetadata } from "./sheet/customFunctions";
import { showErrorTips } from "./sheet/errorTips";
import { Spreadsheet, workbookOf } from "./sheet/spreadsheet";
import "./sandbox.css";

declare global {
  interface Window {
    sandbox: Driver;
  }
}

/** The manifest's namespace. */
const NAMESPACE = "CVS";

async function start(): Promise<void> {
  const metadata = (await (await fetch("functions.json")).json()) as FunctionsMetadata;
  const pane = document.getElementById("pane") as HTMLIFrameElement;
  const isEmpty = new URLSearchParams(location.search).has("empty");
  const kept = new KeptWorkbook(isEmpty ? "empty" : "sample", () => {
    document.getElementById("keeping")!.textContent = "This browser could not keep your work: a reload will lose it.";
  });
  document.getElementById("afresh")!.onclick = async (): Promise<void> => {
    if (!confirm("Discard this workbook and the pane's choices?")) return;
    await kept.forget();
    location.reload();
  };

  const { sheets, settings: values } = await kept.read();
  const spreadsheet = new Spreadsheet("sheet", sheets ?? workbookOf(isEmpty ? [{ name: "Sheet1" }] : sampleWorkbook()));
  const settings = new Settings(values);
  const host = new OfficeHost(spreadsheet, pane, settings);
  kept.follow(spreadsheet, settings);
  registerFunctions(spreadsheet, NAMESPACE, metadata, (id, args) => host.callDirectly(id, args));
  showErrorTips(spreadsheet, document.getElementById("error-tip") as HTMLElement);

  window.sandbox = new Driver(spreadsheet, host, kept);
  pane.src = "taskpane.html";
}

void start();
