import { Caption1, makeStyles, mergeClasses } from "@fluentui/react-components";
import * as Plot from "@observablehq/plot";
import { type KeyboardEvent, type MouseEvent, type ReactElement, useLayoutEffect, useRef, useState } from "react";
import { clamp, type Corridor } from "../../src/product/corridor";
import { twoPlaces } from "../format";
import { BottomAxis, LeftAxis, pixelOf, type Scale, useDrawingStyles, useWidth } from "./drawing";
import { axisUnit, boundLabel, type Frame, GRID_SIZE } from "./frame";
import type { GridAxes } from "./grid";

const [LEFT, RIGHT, TOP, BOTTOM] = [44, 16, 22, 36];
const viridis = Plot.scale({ color: { type: "linear", scheme: "viridis", domain: [0, 63] } });
const SHADES = Array.from({ length: 64 }, (_, i): string => viridis.apply(i));
/** Rows up, and columns across. */
const KEY_MOVES: Partial<Record<string, Cell>> = {
  ArrowUp: [1, 0],
  ArrowDown: [-1, 0],
  ArrowRight: [0, 1],
  ArrowLeft: [0, -1],
};

const useStyles = makeStyles({
  map: { position: "absolute", left: `${LEFT}px`, top: `${TOP}px`, cursor: "crosshair" },
  canvas: { display: "block", width: "100%", height: "100%", imageRendering: "pixelated" },
  marker: {
    position: "absolute",
    width: "8px",
    height: "8px",
    transform: "translate(-50%, -50%)",
    border: "2px solid #fff",
    boxShadow: "0 0 0 1px #000",
    pointerEvents: "none",
  },
  ramp: { flexGrow: 1, height: "8px", background: `linear-gradient(to right, ${SHADES.join(",")})` },
});

type Cell = readonly [row: number, column: number];

interface Props {
  readonly frame: Frame;
  readonly axes: GridAxes;
  /** A row for each lower bound. */
  readonly strikes: readonly (readonly number[])[];
  readonly corridor: Corridor;
  readonly onAdopt: (bounds: Corridor) => void;
}

function onGrid(index: number): number {
  return clamp({ lower: 0, upper: GRID_SIZE - 1 }, Math.floor(index));
}

/** Each level is the middle of its cell. */
function scaleOver(levels: readonly number[], unit: number, start: number, end: number): Scale {
  const half = (levels[1] - levels[0]) / 2;
  return { from: (levels[0] - half) / unit, to: (levels[GRID_SIZE - 1] + half) / unit, start, end };
}

export function HeatMap({ frame, axes, strikes, corridor, onAdopt }: Props): ReactElement {
  const [styles, drawing] = [useStyles(), useDrawingStyles()];
  const [holder, width] = useWidth();
  const canvas = useRef<HTMLCanvasElement>(null);
  const [cursor, setCursor] = useState<Cell>();
  const [least, most] = [Math.min(...strikes.flat()), Math.max(...strikes.flat())];

  useLayoutEffect(() => {
    const context = canvas.current!.getContext("2d")!;
    strikes.forEach((cells, row) =>
      cells.forEach((strike, column) => {
        context.fillStyle = SHADES[Math.round(((SHADES.length - 1) * (strike - least)) / (most - least || 1))];
        context.fillRect(column, GRID_SIZE - 1 - row, 1, 1);
      }),
    );
  }, [strikes, least, most]);

  const size = { width: width - LEFT - RIGHT, height: Math.min(0.7 * width, 280) };
  const x = scaleOver(axes.upper, frame.unit, LEFT, LEFT + size.width);
  const y = scaleOver(axes.lower, frame.unit, TOP + size.height, TOP);
  const boundsAt = ([row, column]: Cell): Corridor => ({ lower: axes.lower[row], upper: axes.upper[column] });
  const placeOf = ({ lower, upper }: Corridor): { left: number; top: number } => ({
    left: pixelOf(x, upper / frame.unit) - LEFT,
    top: pixelOf(y, lower / frame.unit) - TOP,
  });
  const cellAt = ({ left, top }: { left: number; top: number }): Cell => [
    onGrid(GRID_SIZE * (1 - top / size.height)),
    onGrid((GRID_SIZE * left) / size.width),
  ];
  const trade = placeOf(corridor);
  const isTradeShown = trade.left >= 0 && trade.left <= size.width && trade.top >= 0 && trade.top <= size.height;

  function cellUnder({ clientX, clientY, currentTarget }: MouseEvent): Cell {
    const box = currentTarget.getBoundingClientRect();
    return cellAt({ left: clientX - box.left, top: clientY - box.top });
  }

  function press(event: KeyboardEvent): void {
    const [move, from, count] = [KEY_MOVES[event.key], cursor ?? cellAt(trade), event.shiftKey ? 5 : 1];
    if (move) setCursor([onGrid(from[0] + count * move[0]), onGrid(from[1] + count * move[1])]);
    else if (event.key === "Enter" || event.key === " ") onAdopt(boundsAt(from));
    else return;
    event.preventDefault();
  }

  return (
    <>
      <div ref={holder} className={drawing.holder}>
        <svg className={drawing.svg} height={TOP + size.height + BOTTOM} aria-hidden>
          <LeftAxis x={x} y={y} label={`Lower bound (${axisUnit(frame)})`} />
          <BottomAxis x={x} top={y.start} label={`Upper bound (${axisUnit(frame)})`} />
        </svg>
        <div
          role="application"
          tabIndex={0}
          aria-label={`Heat map of ${frame.cells.expiry} strikes. The arrow keys move, and Enter adopts a cell.`}
          className={mergeClasses(styles.map, drawing.focusRing)}
          style={size}
          onPointerMove={(event) => setCursor(cellUnder(event))}
          onPointerLeave={() => setCursor(undefined)}
          onClick={(event) => onAdopt(boundsAt(cellUnder(event)))}
          onKeyDown={press}
          onFocus={() => setCursor(cursor ?? cellAt(trade))}
          onBlur={() => setCursor(undefined)}
        >
          <canvas ref={canvas} className={styles.canvas} width={GRID_SIZE} height={GRID_SIZE} />
          {isTradeShown && <span className={styles.marker} style={{ ...trade, borderRadius: "50%" }} />}
          {cursor && <span className={styles.marker} style={placeOf(boundsAt(cursor))} />}
        </div>
      </div>
      <Caption1 className={drawing.buttons} style={{ display: "flex" }}>
        Strike (vol points) <span>{twoPlaces(least)}</span>
        <span className={styles.ramp} />
        {twoPlaces(most)}
      </Caption1>
      <Caption1>
        <output aria-label="Cell">
          {cursor
            ? `${boundLabel(frame, axes.lower[cursor[0]])}–${boundLabel(frame, axes.upper[cursor[1]])}: ` +
              twoPlaces(strikes[cursor[0]][cursor[1]])
            : isTradeShown
              ? "The ring marks the trade."
              : "The trade lies off the map."}
        </output>
      </Caption1>
    </>
  );
}
