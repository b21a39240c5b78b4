// Runs the cvs-addin command as a user does.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import type { IncomingHttpHeaders } from "node:http";
import * as http from "node:http";
import * as https from "node:https";
import { join } from "node:path";
import { createCA, createCert } from "mkcert";

/** A certificate for localhost that no store trusts: `options` give it to the command, and `ca` to a client. */
export async function throwawayCertificate(folder: string) {
  const ca = await createCA({ organization: "Test", countryCode: "US", state: "-", locality: "-", validity: 1 });
  const { cert, key } = await createCert({ ca, domains: ["localhost"], validity: 1 });
  const paths = { cert: join(folder, "cert.pem"), key: join(folder, "key.pem") };
  writeFileSync(paths.cert, cert);
  writeFileSync(paths.key, key);
  return { ca: ca.cert, options: ["--cert", paths.cert, "--key", paths.key] };
}

/** Starts a serving command on a free port, and stops it once `use` has ended. */
export async function whileServing(
  script: string,
  args: string[],
  use: (url: string, output: string) => Promise<void>,
) {
  const child = spawn(process.execPath, [script, ...args, "--port", "0"], { stdio: ["ignore", "pipe", "inherit"] });
  const ended = once(child, "close");
  try {
    const output = String((await Promise.race([once(child.stdout, "data"), ended]))[0]);
    const url = /https?:\/\/localhost:\d+\//.exec(output)?.[0];
    if (!url) throw new Error(`The command printed no address: ${output}`);
    await use(url, output);
  } finally {
    child.kill();
    await ended;
  }
}

/** Unlike `fetch`, sends the path as it is written, and can trust one authority. */
export function request(url: string, path: string, options: https.RequestOptions = {}) {
  return new Promise<{ status?: number; headers: IncomingHttpHeaders; body: string }>((resolve, reject) => {
    const client = url.startsWith("https:") ? https : http;
    const sent = client.request(url, { path, family: 4, agent: false, ...options }, (response) => {
      const chunks: Buffer[] = [];
      response.on("data", (chunk) => chunks.push(chunk));
      response.on("end", () =>
        resolve({ status: response.statusCode, headers: response.headers, body: String(Buffer.concat(chunks)) }),
      );
    });
    sent.on("error", reject).end();
  });
}
