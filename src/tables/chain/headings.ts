import type { OptionType } from "../../market/chain";
import type { Tenor } from "../../time/tenor";
import type { Cell } from "../cells";
import { fold } from "../monthNames";

/** Each role's headings, in lower case without accents, spaces or punctuation, and less the words in FILLER. */
const SYNONYMS = {
  strike: `strike strikes strikeprice strikepx strikelevel strk k exerciseprice basispreis
    ausubungspreis prixdexercice prixexercice preciodeejercicio ejercicio prezzodiesercizio
    uitoefenprijs страйк 行权价 行使价 履約價 権利行使価格 행사가 strikepr strikeprc strkpric ausubung
    exercice precodeexercicio precoexercicio precioejercicio prezzoesercizio losenpris
    kurswykonania cenawykonania kullanımfiyatı ценаисполнения 行权价格 执行价 执行价格 行使價 履約價格 行使価格
    행사가격`,
  moneyness: `moneyness mny moneyniveau relativestrike ks ks0 kspot strikespot spotmoneyness ofspot strikeofspot`,
  forwardMoneyness: `kf kfwd strikeforward forwardmoneyness fwdmoneyness moneynessforward moneynesskf offorward`,
  expiry: `expiry expiries expirydate expiration expirations expirationdate exp expdate exdate
    expire expires expiredate expirdate expirydt maturity maturities maturitydate verfall
    verfallstag verfallsdatum verfalltermin falligkeit echeance maturite datedecheance
    vencimiento vencimento scadenza expiratie экспирация датаэкспирации 到期日 満期日 満期 만기일
    expirdt xprydt expdt expirymonth contractmonth lasttradingday maturitymonth
    verfallsmonat verfallmonat falligkeitsdatum datedexpiration fechadevencimiento
    fechavencimiento datadevencimento datavencimento datadiscadenza datascadenza
    expiratiedatum vervaldatum afloopdatum slutdag forfallodag datawygasniecia wygasniecie
    vade vadetarihi датаисполнения 到期 到期日期 到期月份 合约月份 合約月份 行权日 限月 取引最終日 만기 최종거래일`,
  term: `tenor tenors term t tau ttm tte timetomaturity timetoexpiry timetoexpiration laufzeit
    restlaufzeit yearfraction yearfractions period duree plazo prazo durata looptijd срок 期限 期間 残存期間 잔존기간 기간`,
  type: `type cp pc cpflag callput putcall callorput right kind side typ tipo art sens тип 类型
    optiontyp optntp putcallind putcallindicator putcallflag callputflag cporp optionstyp
    optionsart soort rodzaj tur 類型 期权类型 買賣權 种类 種類 種別 プットコール区分 구분 종류`,
  bid: `bid bidprice bidpx pxbid geld geldkurs achat compra denaro bied спрос 买价 買気配 매수호가
    coursacheteur acheteur demanda preciocompra preciodecompra biedprijs biedkoers kop
    kopkurs kupno alıs покупка бид 买入价 买一价 買價 買入價 最後最佳買價 買気配値 매수`,
  ask: `ask askprice askpx pxask offer offerprice brief briefkurs vente venta venda lettera laat
    предложение 卖价 売気配 매도호가 coursvendeur vendeur precioventa preciodeventa laatprijs
    laatkoers salj saljkurs sprzedaz satıs продажа аск 卖出价 卖一价 賣價 賣出價 最後最佳賣價 売気配値 매도`,
  mid: `mid midprice midpoint midpx pxmid mark markprice mitte mittelkurs milieu medio 中间价 仲値`,
  price: `price prices premium px settle settlement settleprice settlementprice value preis prix
    prime precio prezzo цена settlepr sttlmpric dailysettlementprice dailysettlemprice
    settlprice oqpclose abrechnungspreis pramie coursdecompensation compensation prima
    premio preco prijs pris cena fiyat расчетнаяцена премия 价格 價格 结算价 結算價 価格 清算値 清算値段 清算価格
    理論価格 가격 정산가`,
  last: `last lastprice lastsale pxlast ltp close closeprice closingprice letzter dernier ultimo
    lasttradedprice lasttradeprice trdprc clspric letzterpreis letzterkurs schlusskurs
    derniercours cloture cierre chiusura laatste senast ostatni последняя 最新价 最新價 成交價 收盘价
    收盤價 現在値 終値 현재가 종가`,
  vol: `iv ivm ivol volatility impliedvol impliedvols impliedvolatility implvol impvol
    implvolatility sigma midiv midvol ivmid volmid markiv volatilitat implizitevolatilitat
    volatilite volatiliteimplicite volatilidad volatilita impliedvola vola implizitevola
    volatilidadimplicita volatilitaimplicita volatilidade volatilidadeimplicita volatiliteit
    zmiennosc волатильность 隐含波动率 隱含波動率 引伸波幅 波动率 ボラティリティ インプライドボラティリティ 내재변동성 변동성`,
  /** Volume, if the table has prices or a plainer name for vols. */
  volOrVolume: `vol vols`,
  bidVol: `bidiv ivbid bidvol volbid ivb`,
  askVol: `askiv ivask askvol volask iva`,
  date: `date quotedate quotedatetime valuationdate valodate valdate valuedate tradedate
    tradingdate asof asofdate datadate pricingdate pricedate marketdate businessdate
    snapshotdate referencedate timestamp today datum stichtag fecha data дата 日期 日付 traddt
    bewertungstag bewertungsdatum handelstag datedevalorisation fechadevaloracion tarih 交易日期
    交易日 取引日 基準日 일자 날짜 기준일 거래일`,
  lastTrade: `lasttradedate lasttradetime lasttradedatetime lasttrade time lasttraded tradetime
    lasttradedat timeoflasttrade letzterhandel`,
  quoteTime: `quotetime lastquote lastquotetime lastquotedate lastupdate lastupdated updated updatetime biddate bidtime`,
  volume: `volume volm totalvolume tradevolume tradedcontracts contracts volumen umsatz объем 成交量 出来高 거래량`,
  delta: `delta`,
  style: `style exercise exercisestyle exercisetype exerstyle ausubungsart 行权方式`,
  spot: `spot spotprice spotlevel spotref refspot s s0 underlyingprice underlyinglast
    underlyingclose underlyinglevel underlyingvalue underlyingspot currentprice activeunderlyingprice
    stockprice indexlevel indexprice kassakurs stkpx undprice undrlygpric adjustedclose
    adjstockclose stockpriceforiv basiswertkurs coursdusousjacent preciosubyacente спот 标的价格
    标的价 现价 現貨價 原資産価格 原資産終値 기초자산가격`,
  spotBid: `underlyingbid`,
  spotAsk: `underlyingask`,
  forward: `forward forwards fwd f forwardprice fwdprice impfwd impliedforward forwardprices future futureprice
    futuresprice terminkurs форвард 远期
    先渡価格`,
  rate: `rate rates r interestrate riskfreerate riskfree zerorate zins taux irate zinssatz tasa
    tasso rente ставка 利率 金利 금리`,
  dividend: `dividend dividends div q dividendyield divyield dividende`,
  root: `root rootsymbol class`,
  ticker: `symbol ticker underlyingsymbol underlyingticker tckrsymb undsymbol`,
  /** A name or, if it holds numbers, the spot. */
  underlying: `underlying basiswert sousjacent subyacente sottostante ativoobjeto onderliggendewaarde
    underliggande базовыйактив 标的 標的 契約 原資産 기초자산`,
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

export interface Column extends Omit<Heading, "role"> {
  readonly role: Role | "symbol";
  readonly index: number;
  /** The user gave it this role. */
  readonly chosen?: boolean;
  /** Its contents did, and no heading. */
  readonly isInferred?: boolean;
  /** What a cell stands for, where it holds a code, or a name with the value inside. */
  readonly part?: (cell: Cell) => Cell;
}

export function cellOf(row: readonly Cell[], column: Pick<Column, "index" | "part"> | undefined): Cell | undefined {
  if (!column) return undefined;
  return column.part ? column.part(row[column.index] ?? null) : row[column.index];
}

function lookup<K extends string>(table: Record<K, string>): Map<string, K> {
  const entries = Object.entries(table) as [K, string][];
  return new Map(entries.flatMap(([key, words]) => words.split(/\s+/).map((word): [string, K] => [fold(word), key])));
}

const ROLES = lookup(SYNONYMS);
const SIDES = lookup<OptionType>({
  call: "c call calls ce kauf kaufoption колл 认购 購 购 認購 看涨 看漲 看涨期权 认购期权 買權 コール 콜 콜옵션 cal",
  put: "p put puts pe verkauf verkaufsoption пут 认沽 沽 認沽 看跌 看跌期权 认沽期权 賣權 プット 풋 풋옵션",
});
const UNITS = lookup<Tenor["unit"]>({
  D: "days day dte tage jours dias giorni dagen дни дней 天数 剩余天数 日数 残存日数 잔존일수",
  W: "weeks",
  M: "months monate mois meses mesi maanden",
  Y: "years year yrs yr y jahre ans annees anos anni jaren",
});
/** Words that change nothing about what a column holds. */
const FILLER = new Set("option options opt best eod pct percent in usd eur gbp chf jpy hkd 円 元 원".split(" "));
const SIDE_AS_PREFIX = /^(calls?|puts?|[认認][购購沽]|看[涨漲跌]|[買賣]權|コール|プット|콜|풋)(?=\p{L}{2})/u;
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
  const sided = words.length === 1 ? whole.replace(SIDE_AS_PREFIX, "$1 ").split(" ") : words;
  const side = sided.map((word) => SIDES.get(word)).find(Boolean);
  const sideRole = side && ROLES.get(sided.filter((word) => SIDES.get(word) !== side).join(""));
  return sideRole ? { role: sideRole, side, percent } : undefined;
}
