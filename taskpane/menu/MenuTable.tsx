import { makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { Menu } from "../../src/tables/menu";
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
  readonly prices: Menu;
  readonly chosen?: PricedTrade;
  readonly onChoose: (structure: string, expiry: string) => void;
}

export function MenuTable({ prices: { expiries, rows }, chosen, onChoose }: Props): ReactElement {
  const [styles, shared] = [useStyles(), useSharedStyles()];
  const cell = ({ name, corridor, prices }: Menu["rows"][number], expiry: string, column: number): ReactElement => {
    const price = prices[column];
    if (!price) return <span title="Too much of this price would come from beyond the quotes">–</span>;
    const [bid, mid, offer] = [price.bid, price.strike, price.offer].map(
      (side) => side !== undefined && twoPlaces(side),
    );
    return (
      <button
        type="button"
        className={styles.cell}
        aria-pressed={chosen?.cells.expiry.toLowerCase() === expiry.toLowerCase() && hasBounds(corridor, chosen)}
        onClick={() => onChoose(name, expiry)}
      >
        <span className={styles.spoken}>{`${name} ${expiry}: `}</span>
        <span className={styles.mid}>{mid}</span>
        {(bid || offer) && <span className={styles.sides}>{`${bid || "–"}/${offer || "–"}`}</span>}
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
          {rows.map((row, i) => (
            <tr key={i}>
              <th scope="row">{row.name}</th>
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
