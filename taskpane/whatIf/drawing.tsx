// Axes drawn by hand, for the two charts that must be quicker than Plot can draw.
import { makeStyles, tokens } from "@fluentui/react-components";
import { type ReactElement, type RefObject, useLayoutEffect, useRef, useState } from "react";
import { price } from "../format";
import { roundStep } from "./frame";

export const useDrawingStyles = makeStyles({
  holder: { position: "relative", userSelect: "none", color: tokens.colorNeutralForeground2 },
  svg: { display: "block", width: "100%", fontSize: "11px", "& text": { fill: "currentColor" } },
  focusRing: { ":focus-visible": { outline: `2px solid ${tokens.colorStrokeFocus2}`, outlineOffset: "1px" } },
  buttons: { display: "flex", alignItems: "center", gap: "8px", flexWrap: "wrap" },
});

/** Maps a range of values onto pixels. */
export interface Scale {
  readonly from: number;
  readonly to: number;
  readonly start: number;
  readonly end: number;
}

export function pixelOf({ from, to, start, end }: Scale, value: number): number {
  return start + ((end - start) * (value - from)) / (to - from);
}

export function valueAt({ from, to, start, end }: Scale, pixel: number): number {
  return from + ((to - from) * (pixel - start)) / (end - start);
}

/** Round values in the scale's range, at least about `gap` pixels apart. */
function ticksOf({ from, to, start, end }: Scale, gap: number): number[] {
  if (!(to > from)) return [];
  const step = roundStep((2 * gap * (to - from)) / Math.abs(end - start), [1, 2, 5]);
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, i) => (first + i) * step);
}

export function useWidth(): [RefObject<HTMLDivElement>, number] {
  const holder = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(300);
  useLayoutEffect(() => {
    const element = holder.current!;
    const measure = (): void => setWidth((last) => element.clientWidth || last);
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    measure();
    return (): void => observer.disconnect();
  }, []);
  return [holder, width];
}

export function BottomAxis({ x, top, label }: { x: Scale; top: number; label: string }): ReactElement {
  return (
    <g textAnchor="middle">
      {ticksOf(x, 48).map((tick) => (
        <g key={tick} transform={`translate(${pixelOf(x, tick)},${top})`}>
          <line y2={4} stroke="currentColor" />
          <text y={15}>{price(tick)}</text>
        </g>
      ))}
      <text x={(x.start + x.end) / 2} y={top + 30}>
        {label}
      </text>
    </g>
  );
}

interface LeftAxisProps {
  readonly x: Scale;
  readonly y: Scale;
  readonly label: string;
  readonly format?: (value: number) => string;
}

export function LeftAxis({ x, y, label, format = price }: LeftAxisProps): ReactElement {
  return (
    <g>
      <text y={y.end - 9}>{label}</text>
      {ticksOf(y, 24).map((tick) => (
        <g key={tick} transform={`translate(0,${pixelOf(y, tick)})`}>
          <line x1={x.start - 3} x2={x.end} stroke="currentColor" strokeOpacity={0.12} />
          <text x={x.start - 5} dy="0.32em" textAnchor="end">
            {format(tick)}
          </text>
        </g>
      ))}
    </g>
  );
}
