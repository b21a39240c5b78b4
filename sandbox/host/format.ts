import type { Area } from "../sheet/area";
import type { HostObject } from "./hostObject";

/** Excel measures in points, and Univer in pixels. */
const PIXELS_PER_POINT = 4 / 3;

/** Univer calls right alignment "normal". */
const HORIZONTAL = { General: "left", Left: "left", Center: "center", Right: "normal" } as const;
const VERTICAL = { Top: "top", Center: "middle", Bottom: "bottom" } as const;

export function formatObject(area: Area): HostObject {
  const { sheet, row, column } = area;
  return {
    type: "RangeFormat",
    get: { columnWidth: () => sheet.getColumnWidth(column) / PIXELS_PER_POINT },
    set: {
      columnWidth: (points: number) =>
        sheet.setColumnWidths(column, area.range().getWidth(), points * PIXELS_PER_POINT),
      rowHeight: (points: number) =>
        sheet.setRowHeightsForced(row, area.range().getHeight(), points * PIXELS_PER_POINT),
      horizontalAlignment: (to: keyof typeof HORIZONTAL) => area.range().setHorizontalAlignment(HORIZONTAL[to]),
      verticalAlignment: (to: keyof typeof VERTICAL) => area.range().setVerticalAlignment(VERTICAL[to]),
      wrapText: (wrap: boolean) => area.range().setWrap(wrap),
    },
    call: {
      font: () => fontObject(area),
      fill: () => fillObject(area),
      autofitColumns: () => void sheet.autoResizeColumns(column, area.range().getWidth()),
    },
  };
}

function fontObject(area: Area): HostObject {
  return {
    type: "RangeFont",
    get: { bold: () => area.range().getCellStyle()?.bold ?? false },
    set: {
      bold: (bold: boolean) => area.range().setFontWeight(bold ? "bold" : "normal"),
      italic: (italic: boolean) => area.range().setFontStyle(italic ? "italic" : "normal"),
      color: (color: string) => area.range().setFontColor(color),
      name: (name: string) => area.range().setFontFamily(name),
      size: (points: number) => area.range().setFontSize(points),
    },
  };
}

function fillObject(area: Area): HostObject {
  return {
    type: "RangeFill",
    get: { color: () => area.range().getBackground() },
    set: { color: (color: string) => area.range().setBackground(color) },
  };
}
