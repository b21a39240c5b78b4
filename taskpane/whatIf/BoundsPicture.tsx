import { type ReactElement, useMemo } from "react";
import { contractsOf, type Leg } from "../../src/analytics/hedging/portfolio";
import { localTime } from "../../src/analytics/localTime";
import { clamp, contains, type Corridor } from "../../src/product/corridor";
import { COLORS } from "../charts/Chart";
import { compact } from "../format";
import { BottomAxis, LeftAxis, pixelOf, type Scale, useDrawingStyles } from "./drawing";
import { axisUnit, type Frame } from "./frame";
import type { Track } from "./track";

/** In pixels from the top: the two panels, and the whole. */
export const LAYOUT = { curveTop: 22, curveBase: 124, stripTop: 178, stripBase: 224, height: 260 };
const LEVELS = 48;

interface Props {
  readonly frame: Frame;
  readonly track: Track;
  /** From price levels to pixels. */
  readonly x: Scale;
  readonly corridor: Corridor;
  readonly options: readonly Leg[];
}

function Curve({ frame, track, x, corridor }: Omit<Props, "options">): ReactElement {
  const points = useMemo(() => {
    const { market, quick } = frame;
    const even = Array.from({ length: LEVELS + 1 }, (_, i) => track.lower + ((track.upper - track.lower) * i) / LEVELS);
    return [...even, market.spot].sort((a, b) => a - b).map((level) => localTime(market, quick, level));
  }, [frame, track.lower, track.upper]);
  const highest = Math.max(...points.map(({ variance }) => variance)) || 1;
  const y: Scale = { from: 0, to: 1.08 * highest, start: LAYOUT.curveBase, end: LAYOUT.curveTop };
  const line = points.map(({ level, variance }) => `${pixelOf(x, level)},${pixelOf(y, variance)}`).join("L");
  const [left, right] = [corridor.lower, corridor.upper].map((level) => pixelOf(x, clamp(track, level)));
  const spot = pixelOf(x, frame.market.spot);
  return (
    <g>
      <LeftAxis x={x} y={y} label="Variance per 1% of price (vol points²)" format={compact} />
      <clipPath id="whatIfCorridor">
        <rect x={left} width={right - left} height={y.start} />
      </clipPath>
      <path
        d={`M${x.start},${y.start}L${line}V${y.start}Z`}
        fill={COLORS.primary}
        fillOpacity={0.25}
        clipPath="url(#whatIfCorridor)"
      />
      <path d={`M${spot},${y.start}V${y.end}`} stroke={COLORS.neutral} strokeDasharray="3 3" />
      <path d={`M${line}`} fill="none" stroke={COLORS.primary} strokeWidth={1.5} />
      <path d={`M${x.start},${y.start}H${x.end}`} stroke={COLORS.neutral} />
    </g>
  );
}

/** Where the strip is held on two expiries, a bar is their sum. */
function Strip({ frame, track, x, options }: Omit<Props, "corridor">): ReactElement {
  const bars = (["put", "call"] as const).map((type) => {
    const contracts = new Map<number, number>();
    for (const option of options.filter((row) => row.type === type && contains(track, row.strike!))) {
      contracts.set(option.strike!, (contracts.get(option.strike!) ?? 0) + contractsOf(option, frame.terms.multiplier));
    }
    return [...contracts];
  });
  const sizes = bars.flat().map(([, size]) => size);
  const [from, to] = [Math.min(0, ...sizes), Math.max(0, ...sizes)];
  const y: Scale = { from, to: to > from ? to : 1, start: LAYOUT.stripBase, end: LAYOUT.stripTop };
  const zero = pixelOf(y, 0);
  return (
    <g>
      {sizes.length > 0 && <LeftAxis x={x} y={y} label="Strip (contracts)" format={compact} />}
      {bars.map((ofType, i) => (
        <g key={i} color={i === 0 ? COLORS.primary : COLORS.secondary}>
          <path
            d={ofType.map(([strike, size]) => `M${pixelOf(x, strike)},${zero}V${pixelOf(y, size)}`).join("")}
            stroke="currentColor"
            strokeWidth={sizes.length > 50 ? 1 : 2}
          />
          {ofType.length > 0 && (
            <text x={x.end - (i === 0 ? 46 : 0)} y={y.end - 9} textAnchor="end">
              {i === 0 ? "■ Puts" : "■ Calls"}
            </text>
          )}
        </g>
      ))}
      <path d={`M${x.start},${zero}H${x.end}`} stroke={COLORS.neutral} />
    </g>
  );
}

/** Variance by price level over the strip that earns it, on one axis. */
export function BoundsPicture(props: Props): ReactElement {
  const { frame, x } = props;
  return (
    <svg
      className={useDrawingStyles().svg}
      height={LAYOUT.height}
      role="img"
      aria-label="Expected variance by price level, shaded inside the corridor, and the contracts held at each strike"
    >
      <Curve {...props} />
      <Strip {...props} />
      <BottomAxis
        x={{ ...x, from: x.from / frame.unit, to: x.to / frame.unit }}
        top={LAYOUT.stripBase}
        label={`Underlying and strike (${axisUnit(frame)})`}
      />
    </svg>
  );
}
