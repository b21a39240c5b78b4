import { Caption1, Link, makeStyles, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { Market } from "../../src/market/market";
import { counted, dateLabel, price } from "../format";

const useStyles = makeStyles({
  line: { color: tokens.colorNeutralForeground3, textAlign: "right", margin: "2px 6px 2px auto" },
  link: { fontSize: "inherit", marginLeft: "6px" },
});

interface Props {
  readonly market: Market;
  readonly onOpenMarket: () => void;
}

/** Keeps the market's spot, date and warnings in sight from every view. */
export function MarketLine({ market: { spot, date, warnings }, onOpenMarket }: Props): ReactElement {
  const styles = useStyles();
  return (
    <Caption1 className={styles.line}>
      Spot {price(spot)}
      {date !== undefined && ` · ${dateLabel(date)}`}
      {warnings.length > 0 && (
        <Link inline className={styles.link} onClick={onOpenMarket}>
          {counted(warnings.length, "warning")}
        </Link>
      )}
    </Caption1>
  );
}
