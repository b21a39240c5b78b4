import { Driver } from "./driver";
import { OfficeHost } from "./host/officeHost";
import { Settings } from "./host/settings";
import { sampleWorkbook } from "./sampleWorkbook";
import { registerFunctions, type FunctionsMetadata } from "./sheet/customFunctions";
import { showErrorTips } from "./sheet/errorTips";
import { Spreadsheet } from "./sheet/spreadsheet";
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

  const spreadsheet = new Spreadsheet("sheet", isEmpty ? [{ name: "Sheet1" }] : sampleWorkbook());
  const host = new OfficeHost(spreadsheet, pane, new Settings());
  registerFunctions(spreadsheet, NAMESPACE, metadata, (id, args) => host.callDirectly(id, args));
  showErrorTips(spreadsheet, document.getElementById("error-tip") as HTMLElement);

  window.sandbox = new Driver(spreadsheet, host);
  pane.src = "taskpane.html";
}

void start();
