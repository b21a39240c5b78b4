import type { OptionType } from "../../market/chain";
import type { Tenor } from "../../time/tenor";
import type { Cell } from "../cells";
import { fold } from "../monthNames";

/** Each role's headings, in lower case without accents, spaces or punctuation, and less the words in FILLER. */
const SYNONYMS = {
  strike: `strike strikes strikeprice strikepx strikelevel strk k exerciseprice basispreis ausubungspreis prixdexercice
    prixexercice preciodeejercicio ejercicio prezzodiesercizio uitoefenprijs страйк 行权价 行使价 履約價 権利行使価格 행사가`,
  moneyness: `moneyness mny moneyniveau relativestrike ks ks0 kspot strikespot spotmoneyness ofspot strikeofspot`,
  forwardMoneyness: `kf kfwd strikeforward forwardmoneyness fwdmoneyness moneynessforward moneynesskf offorward`,
  expiry: `expiry expiries expirydate expiration expirations expirationdate exp expdate exdate expire expires expiredate
    expirdate expirydt maturity maturities maturitydate verfall verfallstag verfallsdatum verfalltermin falligkeit echeance
    maturite datedecheance vencimiento vencimento scadenza expiratie экспирация датаэкспирации 到期日 満期日 満期 만기일`,
  term: `tenor tenors term t tau ttm tte timetomaturity timetoexpiry timetoexpiration laufzeit restlaufzeit yearfraction`,
  type: `type cp pc cpflag callput putcall callorput right kind side typ tipo art sens тип 类型`,
  bid: `bid bidprice bidpx pxbid geld geldkurs achat compra denaro bied спрос 买价 買気配 매수호가`,
  ask: `ask askprice askpx pxask offer offerprice brief briefkurs vente venta venda lettera laat предложение 卖价 売気配 매도호가`,
  mid: `mid midprice midpoint midpx pxmid mark markprice mitte`,
  price: `price prices premium px settle settlement settleprice settlementprice value preis prix prime precio prezzo цена`,
  last: `last lastprice lastsale pxlast ltp close closeprice closingprice letzter dernier ultimo`,
  vol: `iv ivm ivol volatility impliedvol impliedvols impliedvolatility implvol impvol implvolatility sigma midiv
    midvol ivmid volmid markiv volatilitat implizitevolatilitat volatilite volatiliteimplicite volatilidad volatilita`,
  /** Volume, if the table has prices or a plainer name for vols. */
  volOrVolume: `vol vols`,
  bidVol: `bidiv ivbid bidvol volbid ivb`,
  askVol: `askiv ivask askvol volask iva`,
  date: `date quotedate quotedatetime valuationdate valodate valdate valuedate tradedate tradingdate asof asofdate datadate
    pricingdate pricedate marketdate businessdate snapshotdate referencedate timestamp today datum stichtag fecha data дата
    日期 日付`,
  lastTrade: `lasttradedate lasttradetime lasttradedatetime lasttrade time`,
  spot: `spot spotprice spotlevel spotref refspot s s0 underlyingprice underlyinglast underlyingclose underlyinglevel
    underlyingvalue underlyingspot activeunderlyingprice stockprice indexlevel indexprice kassakurs`,
  spotBid: `underlyingbid`,
  spotAsk: `underlyingask`,
  forward: `forward forwards fwd f forwardprice fwdprice impfwd impliedforward`,
  rate: `rate rates r interestrate riskfreerate riskfree zerorate zins taux`,
  dividend: `dividend dividends div q dividendyield divyield dividende`,
  root: `root rootsymbol class`,
  ticker: `symbol ticker underlyingsymbol underlyingticker`,
  /** A name or, if it holds numbers, the spot. */
  underlying: `underlying basiswert sousjacent subyacente`,
  /** Whatever it holds, when it is headed only "Calls" or "Puts". */
  side: ``,
};

export type Role = keyof typeof SYNONYMS;

export interface Heading {
  readonly role: Role;
  readonly side?: OptionType;
  /** The unit that a heading such as "Maturity (days)" gives to its numbers. */
  readonly unit?: Tenor["unit"];
  readonly percent: boolean;
}

function lookup<K extends string>(table: Record<K, string>): Map<string, K> {
  const entries = Object.entries(table) as [K, string][];
  return new Map(entries.flatMap(([key, words]) => words.split(/\s+/).map((word): [string, K] => [fold(word), key])));
}

const ROLES = lookup(SYNONYMS);
const SIDES = lookup<OptionType>({
  call: "c call calls ce kauf kaufoption колл 认购 看涨 コール 콜",
  put: "p put puts pe verkauf verkaufsoption пут 认沽 看跌 プット 풋",
});
const UNITS = lookup<Tenor["unit"]>({
  D: "days day dte tage jours dias",
  W: "weeks",
  M: "months monate mois meses",
  Y: "years year yrs yr y jahre ans annees anos",
});
/** Words that change nothing about what a column holds. */
const FILLER = new Set("option options opt best eod pct percent in usd eur gbp chf jpy".split(" "));
const LONGEST_HEADING = 60;
/** "Bid: 4099.96" is part of a title, and "1 Year" is a tenor. */
const HOLDS_A_VALUE = /[:=]\s*[-+]?\d|^\s*\d/;

export function optionType(cell: Cell | undefined): OptionType | undefined {
  if (typeof cell !== "string") return undefined;
  return SIDES.get(cell) ?? SIDES.get(fold(cell).trim().replace(/\.$/, ""));
}

/** "C_BID", "callBid" and "Call Bid.1" all give call, bid. A number that ends a word marks a copy or a time of day. */
function wordsOf(text: string): string[] {
  const words = fold(text.replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")).split(/[^\p{L}\d]+/u);
  return words.map((word) => word.replace(/\d+$/, "")).filter((word) => word !== "" && !FILLER.has(word));
}

/** What a column heading or a label means, or undefined for one of no use here, such as "Bid Size". */
export function readHeading(cell: Cell | undefined): Heading | undefined {
  if (typeof cell !== "string" || cell.length > LONGEST_HEADING || HOLDS_A_VALUE.test(cell)) return undefined;
  const words = wordsOf(cell);
  if (words.length === 0) return undefined;
  const percent = /%|pct|percent/i.test(cell);
  const whole = words.join("");
  const role = ROLES.get(whole);
  if (role) return { role: role === "strike" && percent ? "moneyness" : role, percent };

  const unit = words.map((word) => UNITS.get(word)).find(Boolean);
  if (unit) {
    const rest = words.filter((word) => !UNITS.has(word) && word !== "to").join("");
    const timed = rest === "" || ROLES.get(rest) === "expiry" || ROLES.get(rest) === "term" || rest === "time";
    return timed ? { role: "term", unit, percent } : undefined;
  }
  const sided = words.length === 1 ? whole.replace(/^(calls?|puts?)(?=\p{L}{2})/u, "$1 ").split(" ") : words;
  const side = sided.map((word) => SIDES.get(word)).find(Boolean);
  const sideRole = side && ROLES.get(sided.filter((word) => SIDES.get(word) !== side).join(""));
  return sideRole ? { role: sideRole, side, percent } : undefined;
}
