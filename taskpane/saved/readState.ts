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
  "twoAssets.settings": isTexts,
  "twoAssets.corridorAsset": oneOf("first", "second"),
  "twoAssets.method": oneOf(...Object.keys(METHOD_NAMES)),
  "twoAssets.output": oneOf("analysis", "termSheet"),
};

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
    const isSound = Object.hasOwn(RULES, path) ? RULES[path](value) : isLike(value, model);
    if (!isSound) damaged.push(path);
    else members.set(key, isRecord(model) ? completed(value as Members, model, `${path}.`, damaged) : value);
  }
  return Object.fromEntries(members);
}

/** Saved choices of this format. A missing member takes its default; so does a damaged one, whose path is listed. */
export function readState(saved: Members): { state: PaneState; damaged: string[] } {
  const damaged: string[] = [];
  const state = completed(saved, { ...INITIAL_STATE }, "", damaged) as unknown as PaneState;
  const pins = state.whatIf.pins.map((trade) => ({ ...INITIAL_STATE.trade, ...trade }));
  return { state: { ...state, whatIf: { ...state.whatIf, pins } }, damaged };
}
