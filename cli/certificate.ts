import { readFileSync } from "node:fs";
import { createSecureContext, type SecureContextOptions } from "node:tls";

function readPem(option: string, path: string): Buffer {
  try {
    return readFileSync(path);
  } catch {
    throw new Error(`${option}: "${path}" cannot be read. Give the path of a PEM file.`);
  }
}

/** The user's own certificate, or else a development one for localhost. */
export async function certificateOf({ cert, key }: { cert?: string; key?: string }): Promise<SecureContextOptions> {
  if (cert === undefined && key === undefined) {
    // Loaded here alone: on first use it installs a certificate authority, and asks for the right to do so.
    const { getHttpsServerOptions } = await import("office-addin-dev-certs");
    return getHttpsServerOptions();
  }
  if (cert === undefined || key === undefined) throw new Error("--cert and --key go together. Give both, or neither.");
  const pair = { cert: readPem("--cert", cert), key: readPem("--key", key) };
  try {
    createSecureContext(pair);
  } catch (error) {
    const fix = "Give a PEM certificate and its own key, with no passphrase";
    throw new Error(`--cert "${cert}" and --key "${key}" cannot be used. ${fix}. (${(error as Error).message})`);
  }
  return pair;
}
