import { once } from "node:events";
import * as http from "node:http";
import * as https from "node:https";
import type { AddressInfo } from "node:net";
import { lookup } from "mrmime";
import { addinSite, sandboxSite, type Site } from "./site";

export interface RunningServer {
  readonly url: string;
  readonly address: AddressInfo;
  close(): Promise<void>;
}

/** The sandbox, over HTTP. */
export async function serveSandbox(port: number): Promise<RunningServer> {
  return listen(http.createServer(answerFrom(sandboxSite())), "http", port);
}

/** The add-in alone, over HTTPS, as Excel requires. */
export async function serveAddin(
  port: number,
  certificate: https.ServerOptions,
  offline: boolean = false,
): Promise<RunningServer> {
  const site = addinSite(() => running.url, offline);
  const running: RunningServer = await listen(https.createServer(certificate, answerFrom(site)), "https", port);
  return running;
}

/** A request's path is only ever looked up among the site's names, so it cannot reach another file. */
function answerFrom(site: Site): http.RequestListener {
  site.files(); // Fails now, not at the first request, if there is no build.
  return ({ method, url = "" }, response) => {
    const send = (status: number, body: Buffer | string, type: string = "text/plain"): void => {
      response.writeHead(status, {
        "Content-Type": type.startsWith("text/") ? `${type}; charset=utf-8` : type,
        "Content-Length": Buffer.byteLength(body),
        // On every file, as a worker obeys its own script's header and not the page's policy.
        "Content-Security-Policy": site.policy,
        "X-Content-Type-Options": "nosniff",
        // Excel on the web fetches functions.json from its own origin.
        "Access-Control-Allow-Origin": "*",
        "Cache-Control": "no-cache",
        Allow: "GET, HEAD, OPTIONS",
      });
      response.end(body);
    };
    if (method === "OPTIONS") return send(200, "");
    if (method !== "GET" && method !== "HEAD") return send(405, "Method not allowed");
    const path = url.split("?")[0].slice(1) || "index.html";
    try {
      const read = site.files().get(path);
      if (read) send(200, read(), lookup(path));
      else send(404, "Not found");
    } catch (error) {
      console.error((error as Error).message);
      send(500, "The build cannot be read. The server's output says why.");
    }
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
