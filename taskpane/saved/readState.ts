import { INITIAL_STATE, type PaneState, VIEW_IDS } from "../state";
import { METHOD_NAMES } from "../twoAssets/inputs";

type Members = Record<string, unknown>;

export function isRecord(value: unknown): value is Members {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

const isTexts = (value: unknown): boolean =>
  isRecord(value) && Object.values(value).every((text) => typeof text === "string");
const oneOf =
  (...choices: readonly unknown[]) =>
  (value: unknown): boolean =>
    choices.includes(value);
const isDynamics = oneOf("sticky-strike", "sticky-moneyness", "local-vol");

/** What a member's default cannot tell about it, by path. */
const RULES: Readonly<Record<string, (value: unknown) => boolean>> = {
  view: oneOf(...VIEW_IDS),
  settings: isTexts,
  historySettings: isTexts,
  smileYears: Number.isFinite,
  portfolioDisplay: oneOf("quantity", "payoff", "table"),
  "trade.boundUnit": oneOf("percent", "level"),
  "trade.type": oneOf("corridor", "conditional"),
  "trade.monitor": oneOf("spot", "forward"),
  "trade.side": oneOf("long", "short"),
  "trade.further": isTexts,
  "mark.stage": oneOf("started", "new"),
  "mark.dynamics": isDynamics,
  "whatIf.solve": oneOf("lower", "upper", "width"),
  "whatIf.dynamics": isDynamics,
  "whatIf.pins": (pins) => Array.isArray(pins) && pins.every((trade) => readState({ trade }).damaged.length === 0),
  "termSheet.form": oneOf("live", "frozen"),
  "termSheet.usualCalendar": oneOf("exchange", "weekdays"),
  "twoAssets.settings": isTexts,
  "twoAssets.corridorAsset": oneOf("first", "second"),
  "twoAssets.method": oneOf(...Object.keys(METHOD_NAMES)),
  "twoAssets.output": oneOf("analysis", "termSheet"),
};

/** What a missing member meant in each format. In the first, a trade was continuous and a term sheet counted weekdays. */
const DEFAULTS = new Map<unknown, PaneState>([
  [
    1,
    {
      ...INITIAL_STATE,
      trade: { ...INITIAL_STATE.trade, further: {} },
      termSheet: { ...INITIAL_STATE.termSheet, usualCalendar: "weekdays" },
    },
  ],
  [2, INITIAL_STATE],
]);

export function isKnownFormat(format: unknown): boolean {
  return DEFAULTS.has(format);
}

function isLike(value: unknown, model: unknown): boolean {
  if (model === undefined || model === null) return true;
  if (Array.isArray(model)) return Array.isArray(value);
  return isRecord(model) ? isRecord(value) : typeof value === typeof model;
}

/** A member that this release does not know is kept, as a later one may have added it within the same format. */
function completed(saved: Members, defaults: Members, prefix: string, damaged: string[]): Members {
  const members = new Map(Object.entries(defaults));
  for (const [key, value] of Object.entries(saved)) {
    const [path, model] = [prefix + key, members.get(key)];
    // A member with a rule is taken whole: a further term that is absent is unset, whatever a new pane starts with.
    const hasRule = Object.hasOwn(RULES, path);
    if (!(hasRule ? RULES[path](value) : isLike(value, model))) damaged.push(path);
    else
      members.set(key, isRecord(model) && !hasRule ? completed(value as Members, model, `${path}.`, damaged) : value);
  }
  return Object.fromEntries(members);
}

/** Saved choices, in the latest format. A missing member takes its default; so does a damaged one, whose path is listed. */
export function readState({ format, ...saved }: Members): { state: PaneState; damaged: string[] } {
  const damaged: string[] = [];
  const defaults = DEFAULTS.get(format) ?? INITIAL_STATE;
  const state = completed(saved, { ...defaults }, "", damaged) as unknown as PaneState;
  const pins = state.whatIf.pins.map((trade) => ({ ...defaults.trade, ...trade }));
  return { state: { ...state, whatIf: { ...state.whatIf, pins } }, damaged };
}
