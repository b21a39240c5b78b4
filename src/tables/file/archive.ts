import { Gunzip, Inflate } from "fflate";
import { badInput, CvsError } from "../../errors";
import { MOST_ARCHIVE_ENTRIES, type UnpackedSize } from "./limits";

/** A file in a zip, as the directory describes it. */
export interface ZipEntry {
  readonly name: string;
  /** Unpacked. `unpack` never makes more, whatever the packed bytes hold. */
  readonly size: number;
  unpack(): Uint8Array;
}

// Signatures and offsets are from PKWARE's APPNOTE, section 4.3.
const [DIRECTORY_ENTRY, DIRECTORY_END, ZIP64_LOCATOR] = [0x02014b50, 0x06054b50, 0x07064b50];
const SEE_ZIP64 = 0xffffffff;
const [STORED, DEFLATED] = [0, 8];
/** Deflate grows by at most 1,032 times, so a step unpacks to at most 17 MB. */
const [STEP_BYTES, MOST_GROWTH] = [16_384, 1032];

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  for (let bit = 0; bit < 8; bit++) byte = byte & 1 ? 0xedb88320 ^ (byte >>> 1) : byte >>> 1;
  return byte;
});

/** fflate checks no sum, and a damaged archive can unpack to other digits. */
function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = CRC_TABLE[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}

function damaged(fileName: string): CvsError {
  return badInput(`${fileName} is a damaged workbook or archive. Download it again, or save its table as .csv.`);
}

function orDamaged<Result>(fileName: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw error instanceof CvsError ? error : damaged(fileName);
  }
}

function feed(stream: Inflate | Gunzip, packed: Uint8Array): void {
  for (let at = 0; at < packed.length; at += STEP_BYTES) {
    stream.push(packed.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= packed.length);
  }
}

/** Throws at the first step past `size`. */
function inflate(packed: Uint8Array, size: number): Uint8Array {
  const bytes = new Uint8Array(size);
  let filled = 0;
  feed(new Inflate((part) => bytes.set(part, (filled += part.length) - part.length)), packed);
  return bytes.subarray(0, filled);
}

function entryAt(bytes: Uint8Array, view: DataView, at: number, fileName: string): [entry: ZipEntry, next: number] {
  const short = (i: number): number => view.getUint16(i, true);
  const long = (i: number): number => view.getUint32(i, true);
  if (long(at) !== DIRECTORY_ENTRY) throw damaged(fileName);
  const name = new TextDecoder().decode(bytes.subarray(at + 46, at + 46 + short(at + 28)));
  let extra = at + 46 + short(at + 28);
  const extrasEnd = extra + short(at + 30);
  while (extra + 4 <= extrasEnd && short(extra) !== 1) extra += 4 + short(extra + 2);
  const [size, packedSize, header] = [24, 20, 42].map((field) =>
    long(at + field) === SEE_ZIP64 ? Number(view.getBigUint64((extra += 8) - 4, true)) : long(at + field),
  );
  function unpack(): Uint8Array {
    const [isLocked, method] = [short(at + 8) & 1, short(at + 10)];
    if (isLocked || (method !== STORED && method !== DEFLATED)) {
      const problem = isLocked ? "has a password" : "is packed by a method other than deflate";
      throw badInput(`${fileName} ${problem}. Unpack it, and load the table itself.`);
    }
    const start = header + 30 + short(header + 26) + short(header + 28);
    const packed = bytes.subarray(start, start + packedSize);
    const unpacked = method === STORED ? packed : inflate(packed, size);
    if (unpacked.length !== size || crc32(unpacked) !== long(at + 16)) throw damaged(fileName);
    return unpacked;
  }
  // Entries may share their packed bytes, which would be work that no size shows.
  if (packedSize > 2 * size + 1024) throw damaged(fileName);
  return [{ name, size, unpack: () => orDamaged(fileName, unpack) }, extrasEnd + short(at + 32)];
}

/** Reads the directory alone. fflate's own reader cuts a file short in silence where its stated size is too small. */
export function zipEntries(bytes: Uint8Array, fileName: string): ZipEntry[] {
  return orDamaged(fileName, () => {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    let end = bytes.length - 22;
    while (view.getUint32(end, true) !== DIRECTORY_END) if (--end < bytes.length - 66_000) throw damaged(fileName);
    let [count, at] = [view.getUint16(end + 10, true), view.getUint32(end + 16, true)];
    if (end >= 20 && view.getUint32(end - 20, true) === ZIP64_LOCATOR) {
      const record = view.getUint32(end - 12, true);
      [count, at] = [view.getUint32(record + 32, true), view.getUint32(record + 48, true)];
    }
    if (count > MOST_ARCHIVE_ENTRIES) {
      throw badInput(
        `${fileName} holds ${count} files, over the limit of ${MOST_ARCHIVE_ENTRIES}. Unpack those you need.`,
      );
    }
    return Array.from({ length: count }, () => {
      const [entry, next] = entryAt(bytes, view, at, fileName);
      at = next;
      return entry;
    });
  });
}

/** A gzip states only the size of its last part, so what it unpacks to is also counted as it comes. */
export function gunzip(bytes: Uint8Array, fileName: string, unpacked: UnpackedSize): Uint8Array {
  return orDamaged(fileName, () => {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const [crc, stated] = [8, 4].map((back) => view.getUint32(bytes.length - back, true));
    if (stated > MOST_GROWTH * bytes.length) throw damaged(fileName);
    unpacked.add(stated);
    const parts: Uint8Array[] = [];
    let size = 0;
    const stream = new Gunzip((part) => {
      unpacked.add(Math.max(size + part.length, stated) - Math.max(size, stated));
      size += part.length;
      parts.push(part);
    });
    feed(stream, bytes);
    const whole = new Uint8Array(size);
    parts.reduce((at, part) => (whole.set(part, at), at + part.length), 0);
    if (size < stated || (stated === 0 && size > 0) || crc32(whole.subarray(size - stated)) !== crc)
      throw damaged(fileName);
    return whole;
  });
}
