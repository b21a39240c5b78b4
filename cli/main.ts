import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { program } from "commander";
import { logErrorMessage, parseNumber } from "office-addin-cli";
import open from "open";
import { addinFolder, projectFolder } from "./folders";
import { serveAddin, serveSandbox } from "./server";

/** The port in manifest.xml. */
const ADDIN_PORT = 3000;
const SANDBOX_PORT = 3100;
const ANY_FREE_PORT = 0;

function parsePort(text: string): number {
  const message = `--port: "${text}" is not a port. Give a whole number from 1 to 65535.`;
  const port = parseNumber(text, message) ?? NaN;
  if (!Number.isInteger(port) || port < 1 || port > 65535) throw new Error(message);
  return port;
}

function isPortTaken(error: unknown): boolean {
  return (error as NodeJS.ErrnoException).code === "EADDRINUSE";
}

async function sandbox(options: { port?: number; open: boolean }): Promise<void> {
  const { url } = await serveSandbox(options.port ?? SANDBOX_PORT).catch((error: unknown) => {
    if (options.port === undefined && isPortTaken(error)) return serveSandbox(ANY_FREE_PORT);
    throw error;
  });
  console.log(`The CVS sandbox is at ${url} (Ctrl+C stops it)`);
  if (!options.open) return;
  const noBrowser = (): void => console.log("No browser could be opened. Open that address yourself.");
  await open(url).then((launcher) => launcher.on("error", noBrowser), noBrowser);
}

async function serve({ port }: { port: number }): Promise<void> {
  // Loaded here alone: on first use it installs a certificate authority, and asks for the right to do so.
  const { getHttpsServerOptions } = await import("office-addin-dev-certs");
  const { url } = await serveAddin(port, await getHttpsServerOptions());
  const manifest = join(addinFolder, "manifest.xml");
  const template = readFileSync(join(projectFolder, "manifest.xml"), "utf8");
  writeFileSync(manifest, template.replaceAll(`https://localhost:${ADDIN_PORT}/`, url));
  console.log(`The CVS add-in is at ${url} (Ctrl+C stops it)\nSideload ${manifest}, as docs/excel.md describes.`);
}

program.name("cvs-addin").description("Serves the built CVS add-in to this machine alone.");
program
  .command("sandbox")
  .description("open a browser spreadsheet with the add-in loaded")
  .option("--port <number>", `the port (default: ${SANDBOX_PORT}, or any free one)`, parsePort)
  .option("--no-open", "print the address without opening a browser")
  .action(sandbox);
program
  .command("serve")
  .description("serve the add-in over HTTPS, for Excel")
  .option("--port <number>", "the port", parsePort, ADDIN_PORT)
  .action(serve);

program.parseAsync().catch((error: unknown) => {
  logErrorMessage(isPortTaken(error) ? "That port is in use. Stop what uses it, or give another with --port." : error);
  process.exitCode = 1;
});
