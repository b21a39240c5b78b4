import { findCodePage } from "./codePage";

/** The text of a file in UTF-8, UTF-16 or a legacy code page, without its byte-order mark. */
export function decode(bytes: Uint8Array): string {
  const utf16 = utf16Order(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder(findCodePage(bytes)).decode(bytes);
  }
}

/** Without a byte-order mark, UTF-16 shows as a zero in every other byte. */
function utf16Order(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const start = bytes.subarray(0, 1000);
  const zeros = [0, 0];
  start.forEach((byte, i) => (zeros[i % 2] += byte === 0 ? 1 : 0));
  if (zeros[1] > start.length / 4 && zeros[0] < zeros[1] / 10) return "utf-16le";
  return zeros[0] > start.length / 4 && zeros[1] < zeros[0] / 10 ? "utf-16be" : undefined;
}
