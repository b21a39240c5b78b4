import type { Cell } from "../cells";

/** What a column of a history holds. `price` is a close only where no column is called one. */
export type Role = "date" | "close" | "price" | "adjusted" | "dividend" | "split" | "high" | "low" | "other";

export interface Column {
  readonly index: number;
  /** The text above the column's data, top first. */
  readonly headings: readonly string[];
  readonly role?: Role;
  readonly hasNumbers: boolean;
}

/** Lower case, without accents, spaces or punctuation. */
export function plainHeading(cell: Cell | undefined): string {
  if (typeof cell !== "string") return "";
  return cell
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}%]/gu, "")
    .normalize("NFC");
}

function anyOf(words: string): string {
  return `(?:${words.split(" ").map(plainHeading).join("|")})`;
}

const CLOSE = anyOf(
  "close closing schluss cloture fermeture cierre cerrar chiusura fechamento fecho slot zamkniecie stangning kapanıs " +
    "slutkurs sluttkurs lukkekurs zaver κλεισιμο закрыти 終値 收盘 收盤 종가",
);
const PRICE = anyOf(
  "price last pxlast lastprice level indexlevel value indexvalue spot settle settlement settlementprice pxsettle " +
    "fixing prc kurs zuletzt letzter preis cours dernier prix ultimo precio prezzo preco koers laatste ostatnio " +
    "senast pris fiyat son simdi cena kurz цена 価格 价格 價格 最新价 現在値 현재가 가격",
);
const DATE = anyOf(
  "date datum data fecha tarih dato paivamaara ημερομηνια дата 日付 日期 年月日 날짜 일자 기준일 거래일 交易日 取引日",
);
const OTHER = anyOf(
  "open volum wolumen turnover change chg return yield % prev prior vortag veille eroffnung erster ouverture " +
    "yest apertura abrir abertura otwarcie umsatz variation capitalgains открыти объем 始値 出来高 开盘 開盤 成交 시가 거래량 前日 前收 昨收 涨跌 漲跌 전일 대비 등락",
);

/** The first that matches decides. */
const ROLES: readonly (readonly [Role, RegExp])[] = [
  ["date", new RegExp(`^${DATE}|${DATE}s?$|^(?:time|timestamp|day|tag|jour|dt)$`, "u")],
  [
    "other",
    new RegExp(
      `${OTHER}|close\\d+[dwmy]$|^nextclose|^(?:vol|ticker|symbol|id|no|row|index|unnamed\\d+|bid|ask|vwap)$`,
      "u",
    ),
  ],
  [
    "high",
    new RegExp(
      `^(?:alto|max|maxima)$|${anyOf("high hoch haut maximo massimo najwyzszy hoog макс 高値 最高 고가")}`,
      "u",
    ),
  ],
  [
    "low",
    new RegExp(
      `^(?:px|adj|day)?low|low$|^(?:bajo|baixo|min|minima)$|${anyOf("tief plusbas minimo najnizszy laag мин 安値 最低 저가")}`,
      "u",
    ),
  ],
  ["close", /^(?:unadj|raw)/],
  [
    "adjusted",
    new RegExp(`^adj(?!.*factor)|${anyOf("adjclose closeadj adjusted ajust bereinigt 調整後 复权 復權 수정")}`, "u"),
  ],
  ["split", /split|сплит|分割|拆股|분할/],
  [
    "dividend",
    new RegExp(
      `^(?:cash|ex)?divs?(?:cash|amt|amount)?$|${anyOf("dividend dywidend дивиденд 配当 股息 分红 배당")}`,
      "u",
    ),
  ],
  ["close", new RegExp(CLOSE, "u")],
  ["price", new RegExp(`^${PRICE}$|pxlast$`, "u")],
];

/** Undefined for a heading that says nothing known, such as a ticker. */
export function roleOf(heading: string): Role | undefined {
  // Some feeds number their fields, as in "4. close".
  const plain = plainHeading(heading.replace(/^\d\w?\. /, ""));
  return ROLES.find(([, pattern]) => pattern.test(plain))?.[0];
}
