// The functions as Excel's own help has them, from the generated functions.json.

export interface FunctionHelp {
  readonly name: string;
  readonly description: string;
  readonly parameters: readonly { readonly name: string; readonly description: string; readonly optional?: boolean }[];
}

export const GROUPS: Readonly<Record<string, readonly string[]>> = {
  Market: ["SURFACE", "VOL", "FORWARD", "CALIBRATE"],
  Price: ["STRIKE", "INRANGE", "EXPLAIN", "STRIP", "LOCALTIME"],
  Structure: ["SOLVE", "SCENARIO", "MENU", "BREAKEVEN", "PAYOFFCURVE", "ROLLING", "TERMSHEET"],
  "Mark and hedge": ["VALUE", "DELTA", "GREEKS", "VEGA", "BACKTEST"],
  Settle: ["REALIZED", "PAYOFF", "ACCRUAL"],
  "Two assets": [
    ...["TWOASSET", "SPREAD", "TWOVALUE", "TWOGREEKS", "CROSSVOL"],
    ...["CROSSFIT", "CROSSREGRESS", "IMPLIEDCORR", "BASKETCORR"],
  ],
};

/** Under their headings, in the order of the job. A function that no group lists comes last. */
export function grouped(functions: readonly FunctionHelp[]): [string, FunctionHelp[]][] {
  const listed = Object.values(GROUPS).flat();
  const groups = Object.entries(GROUPS).map(([title, names]): [string, FunctionHelp[]] => [
    title,
    names.flatMap((name) => functions.filter((help) => help.name === name)),
  ]);
  groups.push(["Other", functions.filter(({ name }) => !listed.includes(name))]);
  return groups.filter(([, members]) => members.length > 0);
}

export function signature({ name, parameters }: FunctionHelp): string {
  return `CVS.${name}(${parameters.map(({ name, optional }) => (optional ? `[${name}]` : name)).join(", ")})`;
}

/** Those with every word of the query: in their name first, then in their description, then in their arguments. */
export function search(functions: readonly FunctionHelp[], query: string): FunctionHelp[] {
  const words = query
    .toLowerCase()
    .replace(/^\s*=?cvs\./, "")
    .split(/[\s(]+/);
  const rank = ({ name, description, parameters }: FunctionHelp): number => {
    const summary = `${name} ${description}`;
    const all = [summary, ...parameters.flatMap(({ name, description }) => [name, description])].join(" ");
    return [name, summary, all].findIndex((text) => words.every((word) => text.toLowerCase().includes(word)));
  };
  return functions.filter((help) => rank(help) >= 0).sort((a, b) => rank(a) - rank(b));
}
