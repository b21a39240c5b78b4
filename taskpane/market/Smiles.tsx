import { Button, makeStyles, Select } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { impliedVol } from "../../src/market/smile";
import { SmileChart } from "../charts/SmileChart";
import { Figures } from "../components/Figures";
import { Section } from "../components/Section";
import { counted, daysIn, percentAtLeast, price, timeLabel, twoPlaces } from "../format";
import type { LoadedMarket } from "./loadMarket";

const useStyles = makeStyles({
  picker: { display: "grid", gridTemplateColumns: "auto minmax(0, 1fr) auto", gap: "6px", "& select": { minWidth: 0 } },
});

interface Props {
  readonly loaded: LoadedMarket;
  /** The listed expiry nearest this time is drawn. */
  readonly years: number;
  readonly onPick: (years: number) => void;
}

export function Smiles({ loaded: { surface, market }, years, onPick }: Props): ReactElement {
  const styles = useStyles();
  const { expiries, date } = surface;
  const distances = expiries.map((expiry) => Math.abs(expiry.years - years));
  const index = distances.indexOf(Math.min(...distances));
  const expiry = expiries[index];
  const stepper = (step: number, label: string, arrow: string): ReactElement => (
    <Button
      size="small"
      icon={<span aria-hidden>{arrow}</span>}
      aria-label={label}
      disabledFocusable={!expiries[index + step]}
      onClick={() => onPick(expiries[index + step].years)}
    />
  );
  return (
    <Section title="Smiles">
      <div className={styles.picker}>
        {stepper(-1, "Earlier expiry", "‹")}
        <Select
          size="small"
          aria-label="Expiry of the smile"
          value={index}
          onChange={(_, { value }) => onPick(expiries[Number(value)].years)}
        >
          {expiries.map(({ years, root }, i) => (
            <option key={years} value={i}>
              {[timeLabel(years, date), root, counted(daysIn(years), "day")].filter(Boolean).join(" · ")}
            </option>
          ))}
        </Select>
        {stepper(1, "Later expiry", "›")}
      </div>
      <SmileChart market={market} expiry={expiry} />
      <Figures
        figures={[
          ["Forward", price(expiry.forward)],
          ["Vol at forward", twoPlaces(100 * impliedVol(market, expiry.years, expiry.forward))],
          expiry.quotes.length > 0
            ? ["Fit in bid/ask", percentAtLeast(expiry.inside)]
            : ["Discount", price(expiry.discount)],
        ]}
      />
    </Section>
  );
}
