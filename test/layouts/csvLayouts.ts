// Vendors' and exchanges' CSV downloads. Only the headings and units are theirs.
import { strToU8, zipSync } from "fflate";
import { barOf, compact, type Layout, milliseconds, monthName, occSymbol } from "./layout";
import {
  BANK_NIFTY,
  CSI_300,
  daysTo,
  forwardOf,
  type Market,
  NIFTY,
  type Option,
  optionsOf,
  pairsOf,
  round,
  SPX,
  strikeOfDelta,
  TAIEX,
  TODAY,
  TSX_60,
  valueOf,
} from "./market";

/** A row's nested arrays are runs of cells. */
const lines = (header: string, rows: unknown[][], end = "\n") =>
  [header, ...rows.map((row) => row.flat().join()), ""].join(end);
const csv = (header: string, rows: unknown[][]) => strToU8(lines(header, rows));
const cents = (...prices: number[]) => prices.map((price) => price.toFixed(2));

/** Node only decodes Big5, so this inverts its decoder. */
function big5(text: string) {
  const decoder = new TextDecoder("big5");
  const codes = new Map<string, number[]>();
  for (let lead = 0xa4; lead <= 0xc6; lead++)
    for (let trail = 0x40; trail <= 0xfe; trail++) codes.set(decoder.decode(Uint8Array.of(lead, trail)), [lead, trail]);
  return Uint8Array.from([...text].flatMap((character) => codes.get(character) ?? character.charCodeAt(0)));
}

// Source: docs.thetadata.us/operations/option_history_eod.html; the order and quoting from third parties' code.
const thetaData: Layout = {
  vendor: "ThetaData",
  file: "eod.csv",
  market: SPX,
  settings: `spot=${SPX.spot}`,
  write: (market) =>
    csv(
      "symbol,expiration,strike,right,created,last_trade,open,high,low,close,volume,count," +
        "bid_size,bid_exchange,bid,bid_condition,ask_size,ask_exchange,ask,ask_condition",
      optionsOf(market).map((option) => [
        [`"SPXW"`, `"${option.expiry}"`, option.strike.toFixed(3), `"${option.side.toUpperCase()}"`],
        [
          `${TODAY}T17:16:41.208`,
          `${TODAY}T${option.isTraded ? `15:${10 + (option.id % 50)}:07.261` : "00:00:00.000"}`,
        ],
        [...cents(...barOf(option, 0)), option.volume, option.trades],
        [option.bidSize, 5, option.bid.toFixed(2), 50, option.askSize, 5, option.ask.toFixed(2), 50],
      ]),
    ),
};

// Source: databento.com/docs/schemas/bbo and the vendor's dbn crate; the order from third parties. Prices are in 1e-9.
const databento: Layout = {
  vendor: "Databento",
  file: "opra-pillar-20260114.cbbo-1m.csv",
  market: SPX,
  settings: `spot=${SPX.spot}`,
  write: (market) => {
    const noTime = String(2n ** 64n - 1n);
    const noPrice = String(2n ** 63n - 1n);
    const fixed = (price: number) => Math.round(price * 1e9);
    return csv(
      "ts_recv,ts_event,rtype,publisher_id,instrument_id,side,price,size,flags," +
        "bid_px_00,ask_px_00,bid_sz_00,ask_sz_00,bid_pb_00,ask_pb_00,symbol",
      optionsOf(market).map((option) => [
        `${milliseconds(TODAY, "20:59:00")}000000`,
        option.isTraded ? `${milliseconds(TODAY, "18:10:07") + 61_337 * option.id}190336` : noTime,
        [193, 30, 1_275_068_416 + 53 * option.id, "N"],
        option.isTraded ? [fixed(option.last), 1 + (option.id % 4)] : [noPrice, 0],
        [
          192,
          fixed(option.bid),
          fixed(option.ask),
          option.bidSize,
          option.askSize,
          22,
          22,
          occSymbol("SPXW  ", option),
        ],
      ]),
    );
  },
};

// Source: two third parties' readers of m-x.ca/en/trading/data/historical, one of them OpenBB's. Call/Put 0 is a call.
const montreal: Layout = {
  vendor: "Montréal Exchange",
  file: "sxo_historical.csv",
  market: TSX_60,
  settings: `spot=${TSX_60.spot}`,
  write: (market) =>
    csv(
      (
        "Date,Symbol,Class Symbol,Root Symbol,Underlying Symbol,Strike Price,Expiry Date,Call/Put,Ins. Type,Bid Price," +
        "Ask Price,Bid Size,Ask Size,Last Price,Volume,Last Close Price,Net Change,Open Price,High Price,Low Price," +
        "Total Value,Nb. Trades,Settlement Price,Open Interest,Implied Volatility,Accrued Financing Value," +
        "Accrued Financing Date,CORRA Rate"
      ).replace(/[^,]+/g, '"$&"'),
      optionsOf(market).map((option) => [
        [
          TODAY,
          `"SXO ${compact(option.expiry).slice(2)}${option.letter}${option.strike.toFixed(2)}"`,
          "SXO",
          "SXO",
          "TX60",
        ],
        [
          option.strike,
          option.expiry,
          option.isCall ? 0 : 1,
          0,
          option.bid,
          option.ask,
          option.bidSize,
          option.askSize,
        ],
        [option.last, option.volume, option.previous, option.change, ...barOf(option, 0).slice(0, 3)],
        [round(10 * option.volume * option.last), option.trades, option.settlement, option.openInterest],
        [round(100 * option.vol), "", "", ""],
      ]),
    ),
};

// Source: third parties' readers of TAIFEX's daily option report. Each series has a second row, for the night before.
const taifex: Layout = {
  vendor: "TAIFEX",
  file: "optDataDown.csv",
  market: TAIEX,
  settings: `spot=${TAIEX.spot}`,
  refusal: /listed again at other prices.*Keep one snapshot/,
  write: (market) => {
    // A move small enough to keep the same strikes.
    const nights = optionsOf({ ...market, spot: market.spot * 0.996 });
    const row = (option: Option, isNight: boolean) => [
      [TODAY.replace(/-/g, "/"), "TXO", `${compact(option.expiry).slice(0, 6)}  `, option.strike.toFixed(4)],
      [option.isCall ? "買權" : "賣權", ...barOf(option, "-"), option.volume],
      isNight ? ["-", "-"] : [option.settlement, option.openInterest],
      [
        option.bid || "-",
        option.ask,
        Math.round(option.high * 1.6),
        Math.round(option.low * 0.7),
        "",
        isNight ? "盤後" : "一般",
      ],
      option.isTraded ? [option.change, `${option.changePercent}%`] : ["-", "-"],
      compact(option.expiry),
    ];
    const header =
      "交易日期,契約,到期月份(週別),履約價,買賣權,開盤價,最高價,最低價,收盤價,成交量,結算價,未沖銷契約數," +
      "最後最佳買價,最後最佳賣價,歷史最高價,歷史最低價,是否因訊息面暫停交易,交易時段,漲跌價,漲跌%,契約到期日,";
    const rows = optionsOf(market).flatMap((option, i) => [row(option, false), row(nights[i], true)]);
    return big5(lines(header, rows, "\r\n"));
  },
};

// Source: copies of AKShare's manual and code for option_cffex_*_spot_sina, saved by pandas. A symbol gives only a month.
const akShare: Layout = {
  vendor: "AKShare",
  file: "option_cffex_hs300_spot_sina.csv",
  market: CSI_300,
  settings: `date=${TODAY}; spot=${CSI_300.spot}; expiry=${CSI_300.expiries[0]}`,
  write: (market) => {
    const headings = (side: string) =>
      ["买量", "买价", "最新价", "卖价", "卖量", "持仓量", "涨跌"].map((name) => `${side}合约-${name}`);
    const cells = (option: Option) => [
      option.bidSize,
      ...[option.bid, option.last, option.ask].map((price) => price.toFixed(1)),
      option.askSize,
      option.openInterest,
      option.changePercent,
    ];
    const symbol = ({ expiry, letter, strike }: Option) => `io${compact(expiry).slice(2, 6)}${letter}${strike}`;
    return csv(
      ["", headings("看涨"), "行权价", "看涨合约-标识", headings("看跌"), "看跌合约-标识"].join(),
      pairsOf(market).map(([call, put], i) => [i, cells(call), call.strike, symbol(call), cells(put), symbol(put)]),
    );
  },
};

function bhavcopyRows(ticker: string, market: Market, lot: number, firstId: number) {
  const start = (kind: string, id: number, expiry: string) => [
    TODAY,
    TODAY,
    "FO",
    "NSE",
    kind,
    firstId + id,
    "",
    ticker,
    "",
    expiry,
    expiry,
  ];
  const series = (expiry: string) => `${ticker}26${monthName(expiry).toUpperCase()}`;
  const end = ["F1", lot, "", "", "", "", ""];
  const futures = market.expiries.map((expiry, i) => {
    const price = round(forwardOf(market, daysTo(expiry) / 365), 1);
    return [
      [...start("IDF", 900 + i, expiry), "", "", `${series(expiry)}FUT`],
      cents(price - 90, price + 35, price - 120, price, price + 2, price - 150, market.spot, price),
      [lot * 18_240, lot * 310, 4127, (4127 * lot * price).toFixed(2), 2816, ...end],
    ];
  });
  const options = optionsOf(market).map((option) => [
    [...start("IDO", option.id, option.expiry), option.strike.toFixed(2), `${option.letter}E`],
    `${series(option.expiry)}${option.strike}${option.letter}E`,
    cents(...barOf(option, 0).slice(0, 3), option.last, option.last, option.previous, market.spot),
    [
      (option.isTraded ? option.last : option.value).toFixed(2),
      lot * option.openInterest,
      lot * option.trades,
      option.volume,
    ],
    [(option.volume * lot * (option.strike + option.last)).toFixed(2), option.trades, ...end],
  ]);
  return [...options, ...futures];
}

// Source: third parties' readers of NSE's UDiFF bhavcopy. It has futures and every underlying; an untraded close is old.
const bhavcopy: Layout = {
  vendor: "NSE bhavcopy",
  file: "BhavCopy_NSE_FO_0_0_0_20260114_F_0000.csv.zip",
  market: NIFTY,
  settings: "root=NIFTY",
  write: (market) =>
    zipSync({
      "BhavCopy_NSE_FO_0_0_0_20260114_F_0000.csv": csv(
        "TradDt,BizDt,Sgmt,Src,FinInstrmTp,FinInstrmId,ISIN,TckrSymb,SctySrs,XpryDt,FininstrmActlXpryDt,StrkPric,OptnTp," +
          "FinInstrmNm,OpnPric,HghPric,LwPric,ClsPric,LastPric,PrvsClsgPric,UndrlygPric,SttlmPric,OpnIntrst," +
          "ChngInOpnIntrst,TtlTradgVol,TtlTrfVal,TtlNbOfTxsExctd,SsnId,NewBrdLotQty,Rmks,Rsvd1,Rsvd2,Rsvd3,Rsvd4",
        [...bhavcopyRows("BANKNIFTY", BANK_NIFTY, 30, 58_100), ...bhavcopyRows("NIFTY", market, 65, 62_310)],
      ),
    }),
};

// Source: a reprint of OptionMetrics' description of its surface file; the headings from third parties' code for vsurfd.
const optionMetrics: Layout = {
  vendor: "OptionMetrics surface",
  file: "vsurfd2026.csv",
  market: { ...SPX, expiries: ["2026-02-13", "2026-04-15", "2026-07-15"] },
  settings: `spot=${SPX.spot}; rate=${SPX.rate}; dividend=${SPX.dividend}`,
  write: (market) => {
    const callDeltas = Array.from({ length: 13 }, (_, i) => 20 + 5 * i);
    const row = (expiry: string, delta: number) => {
      const strike = strikeOfDelta(market, expiry, delta / 100);
      const { vol, value } = valueOf(market, expiry, strike, delta > 0);
      const dispersion = round(0.004 + (Math.abs(delta) - 45) ** 2 / 90_000, 6);
      return [
        108105,
        TODAY,
        daysTo(expiry),
        delta,
        round(vol, 6),
        round(strike, 3),
        round(value, 4),
        dispersion,
        delta > 0 ? "C" : "P",
      ];
    };
    return csv(
      "secid,date,days,delta,impl_volatility,impl_strike,impl_premium,dispersion,cp_flag",
      market.expiries.flatMap((expiry) =>
        [...callDeltas.map((delta) => delta - 100), ...callDeltas].map((delta) => row(expiry, delta)),
      ),
    );
  },
};

export const CSV_LAYOUTS = [thetaData, databento, montreal, taifex, akShare, bhavcopy, optionMetrics];
