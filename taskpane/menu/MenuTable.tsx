import { makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { Table } from "../../src/tables/cells";
import { useSharedStyles } from "../components/styles";
import { twoPlaces } from "../format";
import type { PricedTrade } from "../price/priceTrade";
import { hasBounds } from "./menuCells";

const useStyles = makeStyles({
  scroller: { overflowX: "auto" },
  table: { "& td": { padding: "1px", textAlign: "center" }, "& thead th:not(:first-child)": { textAlign: "center" } },
  cell: {
    position: "relative",
    width: "100%",
    padding: "2px",
    border: "1px solid transparent",
    borderRadius: tokens.borderRadiusMedium,
    background: "none",
    color: "inherit",
    font: "inherit",
    cursor: "pointer",
    ":hover": { background: tokens.colorNeutralBackground1Hover },
    "&[aria-pressed=true]": {
      background: tokens.colorBrandBackground2,
      border: `1px solid ${tokens.colorBrandStroke1}`,
    },
  },
  spoken: { position: "absolute", width: "1px", height: "1px", overflow: "hidden", clipPath: "inset(50%)" },
  mid: { display: "block", fontSize: tokens.fontSizeBase300, fontWeight: tokens.fontWeightSemibold },
  sides: { fontSize: "11px", color: tokens.colorNeutralForeground2 },
});

interface Props {
  /** What MENU gives for these expiries. */
  readonly prices: Table;
  readonly expiries: readonly string[];
  readonly chosen?: PricedTrade;
  readonly onChoose: (structure: string, expiry: string) => void;
}

export function MenuTable({ prices, expiries, chosen, onChoose }: Props): ReactElement {
  const [styles, shared] = [useStyles(), useSharedStyles()];
  const cell = (row: Table[number], expiry: string, column: number): ReactElement => {
    const [bid, mid, offer] = row
      .slice(3 + 3 * column, 6 + 3 * column)
      .map((figure) => (typeof figure === "number" ? twoPlaces(figure) : undefined));
    if (!mid) return <span title="Too much of this price would come from beyond the quotes">–</span>;
    return (
      <button
        type="button"
        className={styles.cell}
        aria-pressed={chosen?.cells.expiry.toLowerCase() === expiry.toLowerCase() && hasBounds(row, chosen)}
        onClick={() => onChoose(String(row[0]), expiry)}
      >
        <span className={styles.spoken}>{`${row[0]} ${expiry}: `}</span>
        <span className={styles.mid}>{mid}</span>
        {bid && offer && <span className={styles.sides}>{`${bid}/${offer}`}</span>}
      </button>
    );
  };
  return (
    <div className={styles.scroller}>
      <table className={mergeClasses(shared.table, styles.table)} aria-label="Menu">
        <thead>
          <tr>
            {["Structure", ...expiries].map((heading, i) => (
              <th key={i} scope="col">
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {prices.slice(1).map((row, i) => (
            <tr key={i}>
              <th scope="row">{row[0]}</th>
              {expiries.map((expiry, column) => (
                <td key={column}>{cell(row, expiry, column)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
