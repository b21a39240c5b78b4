import type { FWorksheet } from "@univerjs/preset-sheets-core";
import { Area } from "../sheet/area";
import type { HostObject } from "./hostObject";

/** The sandbox does not print, so it only keeps the settings, in the sheet's metadata. */
export function pageLayoutObject(sheet: FWorksheet): HostObject {
  const keep =
    (key: string) =>
    (value: unknown): void => {
      sheet.setCustomMetadata({ ...sheet.getCustomMetadata(), [key]: value });
    };
  const footer: HostObject = { type: "HeaderFooter", set: { centerFooter: keep("centerFooter") } };
  return {
    type: "PageLayout",
    set: Object.fromEntries(["orientation", "centerHorizontally", "zoom"].map((key) => [key, keep(key)])),
    call: {
      setPrintArea: (address: string) => keep("printArea")(Area.at(sheet, address).address),
      headersFooters: () => ({ type: "HeaderFooterGroup", call: { defaultForAllPages: () => footer } }),
    },
  };
}
