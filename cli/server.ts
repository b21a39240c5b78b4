import { once } from "node:events";
import { existsSync } from "node:fs";
import * as http from "node:http";
import * as https from "node:https";
import type { AddressInfo } from "node:net";
import sirv from "sirv";
import { addinFolder, sandboxFolder } from "./folders";

export interface RunningServer {
  readonly url: string;
  readonly address: AddressInfo;
  close(): Promise<void>;
}

/** The sandbox over HTTP. Its files lie over the add-in's, so the pane has the addresses that it has in Excel. */
export async function serveSandbox(port: number): Promise<RunningServer> {
  return listen(http.createServer(files([sandboxFolder, addinFolder])), "http", port);
}

/** The add-in alone, over HTTPS, as Excel requires. */
export async function serveAddin(port: number, certificate: https.ServerOptions): Promise<RunningServer> {
  const serveFile = files([addinFolder]);
  const server = https.createServer(certificate, (request, response) => {
    // Excel on the web fetches functions.json from its own origin.
    response.setHeader("Access-Control-Allow-Origin", "*");
    serveFile(request, response);
  });
  return listen(server, "https", port);
}

/** Answers from the first folder that has the file. */
function files(folders: string[]): http.RequestListener {
  const missing = folders.find((folder) => !existsSync(folder));
  if (missing) throw new Error(`${missing} does not exist. Run "npm run build" first.`);
  // `dev` looks at the disk on each request, so a rebuild needs no restart.
  const handlers = folders.map((folder) => sirv(folder, { dev: true, etag: true }));
  return (request, response) => {
    const tryFrom = (index: number): void => {
      if (index < handlers.length) handlers[index](request, response, () => tryFrom(index + 1));
      else response.writeHead(404, { "Content-Type": "text/plain" }).end("Not found");
    };
    tryFrom(0);
  };
}

async function listen(server: http.Server, scheme: string, port: number): Promise<RunningServer> {
  await once(server.listen(port, "127.0.0.1"), "listening");
  const address = server.address() as AddressInfo;
  return {
    url: `${scheme}://localhost:${address.port}/`,
    address,
    async close(): Promise<void> {
      server.close().closeAllConnections();
      await once(server, "close");
    },
  };
}
