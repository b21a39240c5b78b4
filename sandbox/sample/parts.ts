// What the sample's sheets share.
import { HorizontalAlign, type IStyleData, type IWorksheetData } from "@univerjs/presets";

export type Sheet = Partial<IWorksheetData>;

export const right: IStyleData = { ht: HorizontalAlign.RIGHT };
export const title: IStyleData = { bl: 1, fs: 14, cl: { rgb: "#0f4c81" } };
export const note: IStyleData = { it: 1, cl: { rgb: "#616161" } };
export const heading: IStyleData = { bl: 1, bg: { rgb: "#dce9f5" } };
export const input: IStyleData = { ...right, cl: { rgb: "#0000ff" }, bg: { rgb: "#fff9e5" } };
export const format = (pattern: string): IStyleData => ({ n: { pattern } });

/** The market, expiry, bounds and terms, as the Price sheet has them. */
export const trade = (sheet = ""): string =>
  `Surface!$A$4#,${["$B$5", "$B$6", "$B$7", "$A$8:$B$9"].map((cell) => sheet + cell).join(",")}`;
