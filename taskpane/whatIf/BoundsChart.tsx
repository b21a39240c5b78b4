import { makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { type KeyboardEvent, type PointerEvent, type ReactElement, useRef } from "react";
import { flushSync } from "react-dom";
import type { Leg } from "../../src/analytics/hedging/portfolio";
import { shown } from "../../src/errors";
import { clamp, type Corridor } from "../../src/product/corridor";
import { BoundsPicture, LAYOUT } from "./BoundsPicture";
import { pixelOf, type Scale, useDrawingStyles, useWidth, valueAt } from "./drawing";
import { boundLabel, type BoundName, type Frame } from "./frame";
import { afterKey, placed, type Track } from "./track";

const HANDLE_WIDTH = 24;
const LABEL_WIDTH = 52;
const NAMES = ["lower", "upper"] as const;

const useStyles = makeStyles({
  chart: { touchAction: "pan-y", cursor: "ew-resize" },
  handle: {
    position: "absolute",
    top: `${LAYOUT.curveTop}px`,
    width: `${HANDLE_WIDTH}px`,
    height: `${LAYOUT.curveBase - LAYOUT.curveTop + 8}px`,
    marginLeft: `${-HANDLE_WIDTH / 2}px`,
    borderRadius: tokens.borderRadiusMedium,
    background: `linear-gradient(${tokens.colorNeutralForeground1} 0 0) center / 2px 100% no-repeat`,
    "::after": {
      content: '""',
      position: "absolute",
      inset: "auto 4px 0",
      height: "16px",
      boxSizing: "border-box",
      borderRadius: "50%",
      border: `2px solid ${tokens.colorNeutralForeground1}`,
      background: tokens.colorBrandBackground,
    },
  },
  label: {
    position: "absolute",
    top: `${LAYOUT.curveBase + 9}px`,
    width: `${LABEL_WIDTH}px`,
    textAlign: "center",
    whiteSpace: "nowrap",
    fontSize: tokens.fontSizeBase200,
    fontWeight: tokens.fontWeightSemibold,
    color: tokens.colorNeutralForeground1,
  },
});

interface Props {
  readonly frame: Frame;
  readonly track: Track;
  readonly corridor: Corridor;
  readonly options: readonly Leg[];
  readonly onMove: (name: BoundName, level: number) => void;
  /** The pointer or the key was let go. */
  readonly onRelease: () => void;
  readonly onCancel: () => void;
}

/** The picture, with a slider on each bound. */
export function BoundsChart({ frame, track, corridor, options, onMove, onRelease, onCancel }: Props): ReactElement {
  const [styles, drawing] = [useStyles(), useDrawingStyles()];
  const [holder, width] = useWidth();
  const grip = useRef<{ name: BoundName; offset: number }>(undefined);
  const x: Scale = { from: track.lower, to: track.upper, start: 38, end: width - 18 };
  const at = { lower: pixelOf(x, clamp(track, corridor.lower)), upper: pixelOf(x, clamp(track, corridor.upper)) };
  const pointerAt = (event: PointerEvent): number => event.clientX - event.currentTarget.getBoundingClientRect().left;

  function follow(event: PointerEvent): void {
    if (!grip.current) return;
    const { name, offset } = grip.current;
    const level = placed(track, corridor, name, valueAt(x, pointerAt(event) - offset));
    // React would leave a pointer's move until after the frame is painted.
    if (level !== corridor[name]) flushSync(() => onMove(name, level));
  }

  function grab(event: PointerEvent<HTMLElement>): void {
    if (event.button !== 0) return;
    event.preventDefault();
    const pointer = pointerAt(event);
    const name = pointer < (at.lower + at.upper) / 2 ? "lower" : "upper";
    const isOnHandle = Math.abs(pointer - at[name]) <= HANDLE_WIDTH / 2;
    const sliders = event.currentTarget.querySelectorAll<HTMLElement>("[role=slider]");
    sliders[NAMES.indexOf(name)].focus({ preventScroll: true });
    event.currentTarget.setPointerCapture(event.pointerId);
    grip.current = { name, offset: isOnHandle ? pointer - at[name] : 0 };
    // A click on a handle must not round a solved bound.
    if (!isOnHandle) follow(event);
  }

  function letGo(then: () => void): void {
    grip.current = undefined;
    then();
  }

  function press(name: BoundName, event: KeyboardEvent): void {
    if (event.key === "Escape") return letGo(onCancel);
    const level = afterKey(track, corridor, name, event.key, event.shiftKey);
    if (level === undefined) return;
    event.preventDefault();
    onMove(name, level);
  }

  const inUnits = (level: number): number => shown(clamp(track, level) / frame.unit);
  // The labels part where the bounds are close, and stay inside the chart.
  const middle = Math.min(Math.max((at.lower + at.upper) / 2, LABEL_WIDTH), width - LABEL_WIDTH);
  const labelAt = {
    lower: Math.min(at.lower - LABEL_WIDTH / 2, middle - LABEL_WIDTH),
    upper: Math.min(Math.max(at.upper - LABEL_WIDTH / 2, middle), width - LABEL_WIDTH),
  };
  return (
    <div
      ref={holder}
      className={mergeClasses(drawing.holder, styles.chart)}
      onPointerDown={grab}
      onPointerMove={follow}
      onPointerUp={() => letGo(onRelease)}
      onPointerCancel={() => letGo(onCancel)}
    >
      <BoundsPicture frame={frame} track={track} x={x} corridor={corridor} options={options} />
      {NAMES.map((name) => (
        <div key={name}>
          <div
            role="slider"
            tabIndex={0}
            className={mergeClasses(styles.handle, drawing.focusRing)}
            style={{ left: at[name] }}
            aria-label={name === "lower" ? "Lower bound" : "Upper bound"}
            aria-valuemin={inUnits(name === "lower" ? track.lower : corridor.lower)}
            aria-valuemax={inUnits(name === "lower" ? corridor.upper : track.upper)}
            aria-valuenow={inUnits(corridor[name])}
            aria-valuetext={boundLabel(frame, corridor[name])}
            onKeyDown={(event) => press(name, event)}
            onKeyUp={() => grip.current ?? onRelease()}
            onBlur={() => letGo(onRelease)}
          />
          <span className={styles.label} style={{ left: labelAt[name] }} aria-hidden>
            {boundLabel(frame, corridor[name])}
          </span>
        </div>
      ))}
    </div>
  );
}
