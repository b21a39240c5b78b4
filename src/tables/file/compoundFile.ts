// The container of an .xls, after Microsoft's [MS-CFB]. A damaged one throws a RangeError.

/** A sector's number from here up is a mark, such as the end of a chain. */
const FIRST_MARK = 0xfffffffa;
const [HEADER_SLOTS, ENTRY_BYTES, MINI_SECTOR_BYTES, SMALLEST_FULL_STREAM] = [109, 128, 64, 4096];
const STREAM = 2;

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

function numbersIn(bytes: Uint8Array): Uint32Array {
  const view = viewOf(bytes);
  return new Uint32Array(bytes.length >> 2).map((_, i) => view.getUint32(4 * i, true));
}

/** No stream is longer than its store, so a chain that loops is caught before any room is made for it. */
function joined(store: Uint8Array, sectorBytes: number, sectors: readonly number[]): Uint8Array {
  if (sectors.some((sector) => !(sector * sectorBytes < store.length))) throw new RangeError("No such sector");
  const bytes = new Uint8Array(sectors.length * sectorBytes);
  sectors.forEach((sector, i) =>
    bytes.set(store.subarray(sector * sectorBytes, (sector + 1) * sectorBytes), i * sectorBytes),
  );
  return bytes;
}

function chain(store: Uint8Array, sectorBytes: number, first: number, next: (sector: number) => number): Uint8Array {
  const sectors: number[] = [];
  for (let sector = first; sector < FIRST_MARK; sector = next(sector)) {
    if (sectors.push(sector) > store.length / sectorBytes + 1) throw new RangeError("The chain loops");
  }
  return joined(store, sectorBytes, sectors);
}

/** The first of the named streams that stands at the file's top level. An embedded workbook has its own, lower down. */
export function compoundStream(bytes: Uint8Array, names: readonly string[]): Uint8Array | undefined {
  const header = viewOf(bytes);
  const long = (at: number): number => header.getUint32(at, true);
  const sectorBytes = header.getUint16(30, true) === 12 ? 4096 : 512;
  const store = bytes.subarray(sectorBytes);
  // The sectors of the allocation table are listed in the header, and then in a chain of their own.
  const more =
    long(72) === 0
      ? bytes.subarray(0, 0)
      : chain(store, sectorBytes, long(68), (at) => long((at + 2) * sectorBytes - 4));
  const listed = [
    ...numbersIn(bytes.subarray(76, 76 + 4 * HEADER_SLOTS)),
    ...numbersIn(more.subarray(0, bytes.length / 100 + sectorBytes)).filter((_, i) => (4 * i + 4) % sectorBytes !== 0),
  ];
  const needed = Math.min(long(44), Math.ceil((4 * store.length) / sectorBytes ** 2));
  const table = numbersIn(joined(store, sectorBytes, listed.slice(0, needed)));
  const stream = (first: number): Uint8Array => chain(store, sectorBytes, first, (sector) => table[sector]);
  const directory = stream(long(48));
  const entries = viewOf(directory);
  const field = (entry: number, at: number): number => entries.getUint32(entry * ENTRY_BYTES + at, true);
  const topLevel = new Set([field(0, 76)]);
  const streams = new Map<string, number>();
  for (const entry of topLevel) {
    if (entry >= FIRST_MARK) continue;
    topLevel.add(field(entry, 68)).add(field(entry, 72));
    const at = entry * ENTRY_BYTES;
    const [name] = new TextDecoder("utf-16le").decode(directory.subarray(at, at + 64)).split("\0");
    if (directory[at + 66] === STREAM) streams.set(name.toLowerCase(), entry);
  }
  const entry = names.map((name) => streams.get(name)).find((found) => found !== undefined);
  if (entry === undefined) return undefined;
  const [first, size] = [field(entry, 116), field(entry, 120)];
  if (size >= SMALLEST_FULL_STREAM) return stream(first).subarray(0, size);
  const miniTable = numbersIn(stream(long(60)));
  return chain(stream(field(0, 116)), MINI_SECTOR_BYTES, first, (sector) => miniTable[sector]).subarray(0, size);
}
