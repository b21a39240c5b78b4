// Responses of vendors' web APIs, saved as they come. Only the field names and units are theirs.
import { strToU8 } from "fflate";
import { barOf, type Layout, milliseconds, monthName, occSymbol } from "./layout";
import {
  daysTo,
  NIFTY,
  NIKKEI,
  oneExpiryOf,
  type Option,
  optionsOf,
  pairsOf,
  previousSpot,
  round,
  SPX,
  TODAY,
  valueOf,
  XSP,
} from "./market";

const json = (value: unknown) => strToU8(JSON.stringify(value));
const named = (names: string, values: unknown[]) =>
  Object.fromEntries(names.split(" ").map((name, i) => [name, values[i]]));
const greeks = (option: Option, names: (keyof Option)[], places = 4) =>
  Object.fromEntries(names.map((name) => [name, round(Number(option[name]), places)]));
const midOf = ({ bid, ask }: Option) => round((bid + ask) / 2, 3);
const QUOTED_AT = milliseconds(TODAY, "20:59:58");

// Source: Polygon's own SDK, polygon-io/client-python, test_rest/mocks/v3/snapshot/options and rest/models/snapshot.py.
const polygon: Layout = {
  vendor: "Polygon",
  file: "snapshot_options_SPX.json",
  market: SPX,
  write: (market) =>
    json({
      results: optionsOf(market).map((option) => {
        const breakEven = round(option.strike + (option.isCall ? 1 : -1) * midOf(option), 3);
        return {
          break_even_price: breakEven,
          day: {
            change: option.change,
            change_percent: option.changePercent,
            close: option.last,
            high: option.high,
            last_updated: milliseconds(option.lastDay, "05:00:00") * 1e6,
            low: option.low,
            open: option.open,
            previous_close: option.previous,
            volume: option.volume || 1,
            vwap: round((option.high + option.low + option.last) / 3, 4),
          },
          details: {
            contract_type: option.side,
            exercise_style: "european",
            expiration_date: option.expiry,
            shares_per_contract: 100,
            strike_price: option.strike,
            ticker: occSymbol("O:SPXW", option),
          },
          greeks: greeks(option, ["delta", "gamma", "theta", "vega"], 16),
          implied_volatility: option.vol,
          last_quote: {
            ask: option.ask,
            ask_size: option.askSize,
            bid: option.bid,
            bid_size: option.bidSize,
            last_updated: (QUOTED_AT - 37 * option.id) * 1e6,
            midpoint: midOf(option),
            timeframe: "REAL-TIME",
          },
          open_interest: option.openInterest,
          underlying_asset: {
            change_to_break_even: round(breakEven - market.spot, 3),
            last_updated: QUOTED_AT * 1e6,
            value: market.spot,
            ticker: "I:SPX",
            timeframe: "REAL-TIME",
          },
        };
      }),
      status: "OK",
      request_id: "5e0c7a41b2d94f6688a3c1d07f92be35",
    }),
};

// Source: the vendor's own manual, MarketDataApp/documentation, api/options/chain.mdx. Each field is one array.
const marketData: Layout = {
  vendor: "MarketData.app",
  file: "chain_SPX.json",
  market: SPX,
  write: (market) => {
    const rows = optionsOf(market).map((option) => {
      const intrinsicValue = round(Math.max((option.isCall ? 1 : -1) * (market.spot - option.strike), 0));
      return {
        optionSymbol: occSymbol("SPXW", option),
        underlying: "SPX",
        expiration: milliseconds(option.expiry, "20:00:00") / 1000,
        side: option.side,
        strike: option.strike,
        firstTraded: milliseconds(option.id % 10 < 6 ? "2025-08-18" : "2025-10-02", "13:30:00") / 1000,
        dte: daysTo(option.expiry),
        updated: milliseconds(TODAY, "21:00:00") / 1000,
        bid: option.bid,
        bidSize: option.bidSize,
        mid: midOf(option),
        ask: option.ask,
        askSize: option.askSize,
        last: option.last,
        openInterest: option.openInterest,
        volume: option.volume,
        inTheMoney: intrinsicValue > 0,
        intrinsicValue,
        extrinsicValue: round(Math.abs(midOf(option) - intrinsicValue), 3),
        underlyingPrice: market.spot,
        iv: round(option.vol, 4),
        ...greeks(option, ["delta", "gamma", "theta", "vega"]),
      };
    });
    const fields = Object.keys(rows[0]) as (keyof (typeof rows)[0])[];
    return json({ s: "ok", ...Object.fromEntries(fields.map((field) => [field, rows.map((row) => row[field])])) });
  },
};

// Source: Alpaca's own SDK, alpacahq/alpaca-py, tests/data/test_historical_option_data.py. Symbols are the keys.
const alpaca: Layout = {
  vendor: "Alpaca",
  file: "snapshots_XSP.json",
  market: XSP,
  settings: `spot=${XSP.spot}`,
  write: (market) => {
    const snapshot = (option: Option) => ({
      greeks: greeks(option, ["delta", "gamma", "rho", "theta", "vega"]),
      impliedVolatility: round(option.vol, 4),
      latestQuote: {
        ap: option.ask,
        as: option.askSize,
        ax: "C",
        bp: option.bid,
        bs: option.bidSize,
        bx: "C",
        c: " ",
        t: `${TODAY}T20:59:58.${402_118_273 + 1_093_451 * option.id}Z`,
      },
      latestTrade: {
        c: "I",
        p: option.last,
        s: 1 + (option.id % 4),
        t: `${option.lastDay}T18:${10 + (option.id % 50)}:07.26190336Z`,
        x: "C",
      },
    });
    const snapshots = Object.fromEntries(
      optionsOf(market).map((option) => [occSymbol("XSP", option), snapshot(option)]),
    );
    return json({ next_page_token: null, snapshots });
  },
};

// Source: responses of Tradier's /v1/markets/options/chains, as two third parties' code records them.
const tradier: Layout = {
  vendor: "Tradier",
  file: "chains.json",
  market: oneExpiryOf(SPX),
  settings: `spot=${SPX.spot}`,
  write: (market) => {
    const quote = (option: Option) => ({
      symbol: occSymbol("SPXW", option),
      description: `SPXW ${monthName(option.expiry)} ${option.expiry.slice(8)} 2026 $${option.strike}.00 ${option.isCall ? "Call" : "Put"}`,
      exch: "C",
      type: "option",
      last: option.last,
      change: option.change,
      volume: option.volume,
      ...named("open high low close", barOf(option, null)),
      bid: option.bid,
      ask: option.ask,
      underlying: "SPX",
      strike: option.strike,
      greeks: {
        ...greeks(option, ["delta", "gamma", "theta", "vega", "rho"], 12),
        phi: (-option.delta * market.spot * daysTo(option.expiry)) / 36_500,
        bid_iv: round(option.vol + (option.bid - option.value) / option.vega / 100, 6),
        mid_iv: round(option.vol, 6),
        ask_iv: round(option.vol + (option.ask - option.value) / option.vega / 100, 6),
        smv_vol: round(option.vol, 3),
        updated_at: `${TODAY} 20:00:04`,
      },
      change_percentage: option.changePercent,
      average_volume: 0,
      last_volume: 1 + (option.id % 4),
      trade_date: milliseconds(option.lastDay, "18:10:07") + 61_337 * option.id,
      prevclose: option.previous,
      week_52_high: 0,
      week_52_low: 0,
      bidsize: option.bidSize,
      bidexch: "C",
      bid_date: QUOTED_AT - 1000 * (option.id % 5),
      asksize: option.askSize,
      askexch: "C",
      ask_date: QUOTED_AT - 1000 * (option.id % 3),
      open_interest: option.openInterest,
      contract_size: 100,
      expiration_date: option.expiry,
      expiration_type: "standard",
      option_type: option.side,
      root_symbol: "SPXW",
    });
    return json({ options: { option: pairsOf(market).flatMap(([call, put]) => [quote(put), quote(call)]) } });
  },
};

// Source: third parties' readers of Cboe's delayed_quotes/options. The stamp is in UTC, so an evening's is tomorrow's.
const cboe: Layout = {
  vendor: "Cboe delayed quotes",
  file: "_SPX.json",
  market: SPX,
  write: (market) => {
    const { spot } = market;
    const previous = previousSpot(market);
    const options = optionsOf(market).map((option) => ({
      option: occSymbol("SPXW", option),
      bid: option.bid,
      bid_size: option.bidSize,
      ask: option.ask,
      ask_size: option.askSize,
      iv: round(option.vol, 4),
      open_interest: option.openInterest,
      volume: option.volume,
      ...greeks(option, ["delta", "gamma", "vega", "theta", "rho"]),
      theo: round(option.value, 4),
      change: option.change,
      ...named("open high low", barOf(option, 0)),
      tick: ["down", "no_change", "up"][1 + Math.sign(option.change)],
      last_trade_price: option.last,
      last_trade_time: `${option.lastDay}T13:${10 + (option.id % 50)}:07`,
      percent_change: option.changePercent,
      prev_day_close: option.previous,
    }));
    const data = {
      options,
      symbol: "^SPX",
      security_type: "index",
      exchange_id: 5,
      current_price: spot,
      price_change: round(spot - previous),
      price_change_percent: round(100 * (spot / previous - 1), 4),
      bid: round(spot - 41.3),
      ask: round(spot + 38.9),
      bid_size: 1,
      ask_size: 1,
      open: round(previous + 6.2),
      high: round(spot + 9.4),
      low: round(previous - 3.1),
      close: spot,
      prev_day_close: previous,
      volume: 0,
      iv30: 18.247,
      iv30_change: -0.412,
      iv30_change_percent: -2.208,
      seqno: 31_406_518_227,
      last_trade_time: `${TODAY}T16:14:59`,
      tick: "up",
    };
    return json({ timestamp: "2026-01-15 00:41:12", data, symbol: "_SPX" });
  },
};

// Source: JPX's own specification, jpx-jquants.com/spec/drv-bars-daily-opt-225. No quotes; PCDiv 1 is a put.
const jQuants: Layout = {
  vendor: "J-Quants",
  file: "options_225_20260114.json",
  market: NIKKEI,
  write: (market) =>
    json({
      data: optionsOf(market).map((option) => ({
        Date: TODAY,
        Code: `1${option.isCall ? 4 : 3}1${option.expiry.slice(5, 7)}${String(option.strike).slice(1, 3)}18`,
        ...named("O H L C", barOf(option, 0)),
        ...named("EO EH EL EC", barOf({ ...option, high: option.open, low: option.open, last: option.open }, 0)),
        ...named("AO AH AL AC", barOf(option, 0)),
        Vo: option.volume,
        OI: option.openInterest,
        Va: option.volume * option.last * 1000,
        CM: option.expiry.slice(0, 7),
        Strike: option.strike,
        VoOA: Math.ceil(option.volume * 0.8),
        EmMrgnTrgDiv: "002",
        PCDiv: option.isCall ? "2" : "1",
        LTD: new Date(Date.parse(option.expiry) - 86_400_000).toISOString().slice(0, 10),
        SQD: option.expiry,
        Settle: option.settlement,
        Theo: round(option.value, 3),
        BaseVol: round(100 * valueOf(market, market.expiries[0], market.spot, true).vol, 5),
        UnderPx: market.spot,
        IV: round(100 * option.vol, 4),
        IR: round(100 * market.rate, 4),
      })),
    }),
};

// Source: Upstox's own SDK, upstox/upstox-python, docs/OptionStrikeData.md; the inner fields from a third party's notes.
const upstox: Layout = {
  vendor: "Upstox",
  file: "option_chain.json",
  market: oneExpiryOf(NIFTY),
  settings: `date=${TODAY}`,
  write: (market) => {
    const lot = 65;
    const leg = (option: Option) => ({
      instrument_key: `NSE_FO|${62_310 + option.id}`,
      market_data: {
        ltp: option.last,
        volume: lot * option.volume,
        oi: lot * option.openInterest,
        close_price: option.previous,
        bid_price: option.bid,
        bid_qty: lot * option.bidSize,
        ask_price: option.ask,
        ask_qty: lot * option.askSize,
        prev_oi: lot * (option.openInterest - option.trades),
      },
      option_greeks: {
        ...greeks(option, ["vega", "theta", "gamma", "delta"]),
        iv: round(100 * option.vol),
        pop: round(62 * Math.abs(option.delta)),
      },
    });
    const data = pairsOf(market).map(([call, put]) => ({
      expiry: call.expiry,
      pcr: round(put.openInterest / call.openInterest, 4),
      strike_price: call.strike,
      underlying_key: "NSE_INDEX|Nifty 50",
      underlying_spot_price: market.spot,
      call_options: leg(call),
      put_options: leg(put),
    }));
    return json({ status: "success", data });
  },
};

export const JSON_LAYOUTS = [polygon, marketData, alpaca, tradier, cboe, jQuants, upstox];
