// The files of the add-in in each of its forms, made from the one build. The server and the export share them.
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { addinFolder, sandboxFolder } from "./folders";
import { OFFLINE_POLICY, POLICY } from "./policy";

export interface Site {
  readonly policy: string;
  /** Each file's reader, by its path under the site's address. It looks anew, so a rebuild needs no restart. */
  files(): Files;
}

type Files = Map<string, () => Buffer | string>;

/** The address in manifest.xml. */
export const DEFAULT_ADDRESS = "https://localhost:3000/";
export const MANIFEST = "manifest.xml";
const PAGE = "taskpane.html";
const MICROSOFT_OFFICE_JS = '<script src="https://appsforoffice.microsoft.com/lib/1/hosted/office.js"></script>';
const OWN_OFFICE_JS = '<script src="office-js/office.js"></script>';
/** The parts of office.js that Excel loads, on every platform and in every language. */
const OFFICE_JS_PARTS =
  /^(office|o15apptofilemappingtable|excel-\w+-16\.\d+(-core)?|[\w-]+\/office_strings|telemetry\/\w+)\.js$/;

function filesIn(folder: string): Files {
  if (!existsSync(folder)) throw new Error(`${folder} does not exist. Run "npm run build" first.`);
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return new Map(
    paths
      .filter((path) => statSync(join(folder, path), { throwIfNoEntry: false })?.isFile())
      .map((path) => [path.replaceAll(sep, "/"), (): Buffer => readFileSync(join(folder, path))]),
  );
}

/** From Microsoft's own package, unchanged and with its licence: ours holds no copy. */
function officeJsFiles(): Files {
  const folder = dirname(require.resolve("@microsoft/office-js/package.json"));
  const files: Files = new Map([["office-js/LICENSE.md", (): Buffer => readFileSync(join(folder, "LICENSE.md"))]]);
  for (const [path, read] of filesIn(join(folder, "dist"))) {
    if (OFFICE_JS_PARTS.test(path)) files.set(`office-js/${path}`, read);
  }
  return files;
}

/** A built file, with every `from` turned into its `to`. */
function rewritten(path: string, ...swaps: [from: string, to: string][]): string {
  return swaps.reduce(
    (text, [from, to]) => {
      if (!text.includes(from)) throw new Error(`The built ${path} is out of date. Run "npm run build".`);
      return text.split(from).join(to);
    },
    readFileSync(join(addinFolder, path), "utf8"),
  );
}

/** `address` ends with a slash. */
export function manifestFor(address: string): string {
  return rewritten(MANIFEST, [DEFAULT_ADDRESS, address.replaceAll("&", "&amp;")]);
}

/** What Excel loads. Offline, office.js is among its files. `address` is asked late, as a server may pick its port. */
export function addinSite(address: () => string, offline: boolean): Site {
  const officeJs = offline ? officeJsFiles() : [];
  const offlinePage = (): string => rewritten(PAGE, [MICROSOFT_OFFICE_JS, OWN_OFFICE_JS], [POLICY, OFFLINE_POLICY]);
  return {
    policy: offline ? OFFLINE_POLICY : POLICY,
    files(): Files {
      const files = new Map([...filesIn(addinFolder), ...officeJs]).set(MANIFEST, () => manifestFor(address()));
      return offline ? files.set(PAGE, offlinePage) : files;
    },
  };
}

/** The sandbox's files lie over the add-in's, and the add-in's page connects to the host before office.js loads. */
export function sandboxSite(): Site {
  const officeJs = officeJsFiles();
  const page = (): string =>
    rewritten(PAGE, [MICROSOFT_OFFICE_JS, `<script src="connect.js"></script>${OWN_OFFICE_JS}`]);
  return {
    policy: POLICY,
    files: () => new Map([...filesIn(addinFolder), ...filesIn(sandboxFolder), ...officeJs]).set(PAGE, page),
  };
}
