import { badInput } from "../../src/errors";
import { sampleChain } from "../../src/sample/sampleChain";
import { sampleHistory } from "../../src/sample/sampleHistory";
import { refuseLargeFile } from "../../src/tables/file/limits";
import { readTable } from "../../src/tables/file/readTable";
import { readSelection } from "../workbook";
import type { Source } from "./loadMarket";

export type SourceReader = () => Promise<Source>;

export function fromFiles(files: readonly File[]): SourceReader {
  return async () => {
    if (files.length !== 1) throw badInput(`${files.length} files were dropped. Drop one at a time.`);
    const [file] = files;
    refuseLargeFile(file.name, file.size);
    return { name: file.name, cells: await readTable(await file.arrayBuffer(), file.name) };
  };
}

export async function fromSelection(): Promise<Source> {
  const { address, cells } = await readSelection();
  return { name: address, cells };
}

export async function fromSampleHistory(): Promise<Source> {
  return { name: "the synthetic sample", cells: sampleHistory() };
}

export async function fromSample(): Promise<Source> {
  return { name: "the synthetic sample", cells: sampleChain() };
}
