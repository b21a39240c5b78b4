// A table as the text of one setting: its JSON, gzipped, in base64. The gzip checksum shows any damage.
import type { Source } from "../market/loadMarket";

async function piped(bytes: BlobPart, stream: CompressionStream | DecompressionStream): Promise<ArrayBuffer> {
  return new Response(new Blob([bytes]).stream().pipeThrough(stream)).arrayBuffer();
}

export async function packTable({ name, cells }: Source): Promise<string> {
  const bytes = new Uint8Array(await piped(JSON.stringify({ name, cells }), new CompressionStream("gzip")));
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}

/** Rejects anything that `packTable` did not write. */
export async function unpackTable(text: string): Promise<Source> {
  const bytes = Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
  const { name, cells } = JSON.parse(new TextDecoder().decode(await piped(bytes, new DecompressionStream("gzip"))));
  if (typeof name !== "string" || !Array.isArray(cells) || cells.length === 0 || !cells.every(Array.isArray)) {
    throw new Error("Not a table.");
  }
  return { name, cells };
}
