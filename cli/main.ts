#!/usr/bin/env node
import { mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { Option, program } from "commander";
import { logErrorMessage } from "office-addin-cli";
import open from "open";
import { certificateOf } from "./certificate";
import { exportSite, parseAddress } from "./exportSite";
import { addinFolder, projectFolder } from "./folders";
import { serveAddin, serveSandbox } from "./server";
import { addinSite, DEFAULT_ADDRESS, MANIFEST, manifestFor } from "./site";

interface ServeOptions {
  readonly port?: number;
  readonly open: boolean;
  readonly sandbox?: boolean;
  readonly offline?: boolean;
  readonly cert?: string;
  readonly key?: string;
}

const ADDIN_PORT = Number(new URL(DEFAULT_ADDRESS).port);
const SANDBOX_PORT = 3100;
const ANY_FREE_PORT = 0;
const docs = (page: string): string => join(projectFolder, "docs", page);

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new Error(`--port: "${text}" is not a port. Give a whole number up to 65535, or 0 for any free port.`);
}

function isPortTaken(error: unknown): boolean {
  return (error as NodeJS.ErrnoException).code === "EADDRINUSE";
}

async function sandbox(options: ServeOptions): Promise<void> {
  const { url } = await serveSandbox(options.port ?? SANDBOX_PORT).catch((error: unknown) => {
    if (options.port === undefined && isPortTaken(error)) return serveSandbox(ANY_FREE_PORT);
    throw error;
  });
  console.log(`The CVS sandbox is at ${url} (Ctrl+C stops it)`);
  if (!options.open) return;
  const noBrowser = (): void => console.log("No browser could be opened. Open that address yourself.");
  await open(url).then((launcher) => launcher.on("error", noBrowser), noBrowser);
}

/** Sideloading takes a file. The package may be read-only, so another port's manifest goes to a temporary folder. */
function manifestFile(address: string): string {
  if (address === DEFAULT_ADDRESS) return join(addinFolder, MANIFEST);
  const path = join(mkdtempSync(join(tmpdir(), "cvs-addin-")), MANIFEST);
  writeFileSync(path, manifestFor(address));
  return path;
}

async function serve(options: ServeOptions): Promise<void> {
  if (options.sandbox) return sandbox(options);
  const { url } = await serveAddin(options.port ?? ADDIN_PORT, await certificateOf(options), options.offline);
  console.log(`The CVS add-in is at ${url} (Ctrl+C stops it)
Sideload ${manifestFile(url)}, as ${docs("excel.md")} describes.`);
}

function exportFiles(folder: string, { url, offline = false }: { url: string; offline?: boolean }): void {
  const site = addinSite(() => url, offline);
  const count = exportSite(site, resolve(folder));
  console.log(`Wrote ${count} files to ${resolve(folder)}.
Publish them at ${url} with these headers, then deploy ${MANIFEST}:
  Content-Security-Policy: ${site.policy}
  Access-Control-Allow-Origin: *
See ${docs("deployment.md")}.`);
  if (offline) console.log("The office-js folder is Microsoft's, under the terms in its LICENSE.md.");
}

const { name, version, description } = JSON.parse(readFileSync(join(projectFolder, "package.json"), "utf8"));
const OFFLINE_HELP = "include office.js, so that nothing is loaded from Microsoft";

program.name(name).version(version).description(`${description}.`).showHelpAfterError("Add --help for the usage.");
program
  .command("serve")
  .description("serve the add-in to Excel on this machine alone, over HTTPS")
  .option("--port <number>", `the port, or 0 for any free one (default: ${ADDIN_PORT})`, parsePort)
  .option("--cert <file>", "your own PEM certificate for localhost (default: make a development one, and trust it)")
  .option("--key <file>", "that certificate's PEM key")
  .option("--offline", OFFLINE_HELP)
  .addOption(
    new Option("--sandbox", "serve the sandbox instead, as the sandbox command does").conflicts(["cert", "key"]),
  )
  .option("--no-open", "with --sandbox, print the address without opening a browser")
  .action(serve);
program
  .command("sandbox")
  .description("open a browser spreadsheet with the add-in loaded; needs no Excel")
  .option("--port <number>", `the port (default: ${SANDBOX_PORT}, or any free one)`, parsePort)
  .option("--no-open", "print the address without opening a browser")
  .action(sandbox);
program
  .command("export")
  .description("write the static files and the manifest for your firm's HTTPS address")
  .argument("<folder>", "a new or empty folder")
  .requiredOption("--url <address>", "where the files will be, such as https://tools.example.com/cvs/", parseAddress)
  .option("--offline", OFFLINE_HELP)
  .action(exportFiles);

program.parseAsync().catch((error: unknown) => {
  logErrorMessage(isPortTaken(error) ? "That port is in use. Stop what uses it, or give another with --port." : error);
  process.exitCode = 1;
});
