import { Button, Link, makeStyles, mergeClasses } from "@fluentui/react-components";
import { type ReactElement, useMemo } from "react";
import { Section } from "../components/Section";
import { useSharedStyles } from "../components/styles";
import { percent, twoPlaces } from "../format";
import type { LoadedMarket } from "../market/loadMarket";
import { attempt } from "../outcome";
import type { TradeInputs } from "../state";
import { orDash } from "./Bounds";
import { discountOf, isExtrapolated } from "./figures";
import { describeStructure, readFrame, readStructure } from "./frame";
import { useFigures } from "./useFigures";

const MOST_PINS = 8;

const useStyles = makeStyles({
  table: { "& tbody th, & td[colspan]": { whiteSpace: "normal", overflowWrap: "anywhere", textAlign: "left" } },
  name: { fontSize: "inherit", textAlign: "left" },
  remove: { minWidth: "24px", padding: 0 },
});

interface RowProps {
  readonly loaded: LoadedMarket;
  readonly pin: TradeInputs;
  readonly onAdopt: (trade: TradeInputs) => void;
  readonly onRemove: () => void;
}

function PinRow({ loaded, pin, onAdopt, onRemove }: RowProps): ReactElement {
  const styles = useStyles();
  const read = useMemo(() => attempt(() => readStructure(readFrame(loaded, pin), pin)), [loaded, pin]);
  const structure = read.value;
  const outcome = useFigures(structure);
  const [figures, problem] = [outcome?.value, read.problem ?? outcome?.problem];
  const name = structure ? describeStructure(structure) : `${pin.expiry} ${pin.lower}–${pin.upper}`;
  return (
    <tr>
      <th scope="row">
        <Link as="button" className={styles.name} title="Make this the trade" onClick={() => onAdopt(pin)}>
          {name}
        </Link>
        {structure && isExtrapolated(structure.frame, structure.corridor) && " (extrapolated)"}
      </th>
      {figures ? (
        <>
          <td>{twoPlaces(figures.strike)}</td>
          <td>{orDash(discountOf(figures), percent)}</td>
          <td>{orDash(figures.timeInRange, percent)}</td>
        </>
      ) : (
        <td colSpan={3}>{problem?.message ?? "Pricing…"}</td>
      )}
      <td>
        <Button
          size="small"
          appearance="subtle"
          className={styles.remove}
          aria-label={`Remove ${name}`}
          onClick={onRemove}
        >
          ✕
        </Button>
      </td>
    </tr>
  );
}

interface Props {
  readonly loaded: LoadedMarket;
  /** Absent while it has no price. */
  readonly trade?: TradeInputs;
  readonly pins: readonly TradeInputs[];
  readonly onPins: (pins: readonly TradeInputs[]) => void;
  readonly onAdopt: (trade: TradeInputs) => void;
}

export function Pins({ loaded, trade, pins, onPins, onAdopt }: Props): ReactElement {
  const [styles, shared] = [useStyles(), useSharedStyles()];
  const keys = pins.map((pin) => JSON.stringify(pin));
  const isFull = pins.length >= MOST_PINS;
  const note = pins.length === 0 ? "Pin structures to see them side by side." : "Click a name to make it the trade.";
  return (
    <Section title="Compare" note={isFull ? `${note} Remove one to pin another.` : note}>
      {pins.length > 0 && (
        <table className={mergeClasses(shared.table, styles.table)}>
          <thead>
            <tr>
              {["Structure", "Strike", "Discount", "In range"].map((heading) => (
                <th key={heading} scope="col">
                  {heading}
                </th>
              ))}
              <td />
            </tr>
          </thead>
          <tbody>
            {pins.map((pin, i) => (
              <PinRow
                key={keys[i]}
                loaded={loaded}
                pin={pin}
                onAdopt={onAdopt}
                onRemove={() => onPins(pins.filter((other) => other !== pin))}
              />
            ))}
          </tbody>
        </table>
      )}
      <Button
        disabledFocusable={!trade || isFull || keys.includes(JSON.stringify(trade))}
        onClick={() => trade && onPins([...pins, trade])}
      >
        Pin this structure
      </Button>
    </Section>
  );
}
