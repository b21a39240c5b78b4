import { makeStyles, tokens } from "@fluentui/react-components";
import * as Plot from "@observablehq/plot";
import { type ReactElement, useLayoutEffect, useRef, useState } from "react";

/** Theme variables, so that a chart follows the theme without being drawn again. Blue and orange suit most eyes. */
export const COLORS = {
  primary: tokens.colorBrandForeground1,
  secondary: tokens.colorPaletteDarkOrangeForeground1,
  neutral: tokens.colorNeutralForeground3,
};

const useStyles = makeStyles({
  figure: { margin: 0, color: tokens.colorNeutralForeground2 },
  plot: { overflow: "hidden", "& svg": { display: "block", "--plot-background": tokens.colorNeutralBackground1 } },
  legend: {
    display: "flex",
    flexWrap: "wrap",
    justifyContent: "center",
    columnGap: "14px",
    fontSize: tokens.fontSizeBase200,
  },
  swatch: { display: "inline-block", width: "10px", height: "10px", marginRight: "5px", borderRadius: "2px" },
});

interface Props {
  /** What the chart shows, for a screen reader. */
  readonly description: string;
  /** Memoize it: the chart is drawn again whenever it changes. */
  readonly options: Plot.PlotOptions;
  readonly legend: readonly { readonly label: string; readonly color: string; readonly opacity?: number }[];
}

/** A plot that is as wide as the pane. */
export function Chart({ description, options, legend }: Props): ReactElement {
  const styles = useStyles();
  const holder = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);

  useLayoutEffect(() => {
    const element = holder.current!;
    const observer = new ResizeObserver(() => setWidth(element.clientWidth));
    observer.observe(element);
    setWidth(element.clientWidth);
    return (): void => observer.disconnect();
  }, []);

  useLayoutEffect(() => {
    if (width === 0) return;
    const plot = Plot.plot({
      width,
      height: Math.max(200, Math.round(0.45 * width)),
      marginTop: 24,
      marginRight: 14,
      marginBottom: 36,
      marginLeft: 42,
      style: { fontFamily: "inherit", fontSize: "11px" },
      ...options,
      x: { ticks: Math.round(width / 70), labelAnchor: "center", labelArrow: "none", ...options.x },
      y: { ticks: 4, grid: true, labelArrow: "none", ...options.y },
    });
    plot.setAttribute("aria-hidden", "true");
    holder.current!.replaceChildren(plot);
  }, [options, width]);

  return (
    <figure className={styles.figure}>
      <div ref={holder} className={styles.plot} role="img" aria-label={description} />
      <figcaption className={styles.legend}>
        {legend.map(({ label, color, opacity }) => (
          <span key={label}>
            <span className={styles.swatch} style={{ background: color, opacity }} />
            {label}
          </span>
        ))}
      </figcaption>
    </figure>
  );
}
