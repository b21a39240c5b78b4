import { badInput } from "../../errors";
import { type Entry, groupBy } from "./entry";
import type { Findings } from "./findings";

/** SPXW, SPXPM, NDXP and AAPL1 are further roots of SPX, NDX and AAPL. */
function sameUnderlying(a: string, b: string): boolean {
  const stem = (root: string): string => root.replace(/(?<=\w{3})(?:W|PM|AM|P|Q)$|(?<=[A-Z])\d$/, "");
  return a === b || stem(a) === b || a === stem(b) || stem(a) === stem(b);
}

/** The standard root first: it is the shortest. */
export function rootsOf(entries: readonly Entry[]): string[] {
  const roots = new Set<string>();
  let previous: string | undefined;
  for (const { root } of entries) if (root !== undefined && root !== previous) roots.add((previous = root));
  return [...roots].sort((a, b) => a.length - b.length || a.localeCompare(b));
}

/** Until 2010 each band of strikes had a root of its own. And where rows have none, their sheets may differ in theirs. */
function underOneName(entries: readonly Entry[]): readonly Entry[] {
  const families = groupBy(entries, ({ underlying }) => underlying);
  const isRenamed = ([name, members]: [string | undefined, Entry[]]): boolean => {
    const roots = rootsOf(members);
    return !!name && (roots.length === 0 ? families.size > 1 : roots.some((root) => !sameUnderlying(root, roots[0])));
  };
  const renamed = new Set([...families].filter(isRenamed).map(([name]) => name));
  if (renamed.size === 0) return entries;
  return entries.map((entry) => (renamed.has(entry.underlying) ? { ...entry, root: entry.underlying } : entry));
}

/** The entries of one underlying. Adjusted series such as AAPL1 deliver something else, so they go too. */
export function oneUnderlying(all: readonly Entry[], chosen: string | undefined, findings: Findings): Entry[] {
  const entries = underOneName(all);
  // A row of totals has a label where the others have a name.
  const roots = rootsOf(entries.filter(({ type, expiry, term, vol }) => (type ?? expiry ?? term ?? vol) !== undefined));
  const wanted = chosen ?? roots[0];
  const related = new Set(roots.filter((root) => sameUnderlying(root, wanted)));
  const names = roots.slice(0, 8).join(", ") + (roots.length > 8 ? " and more" : "");
  if (chosen === undefined && related.size < roots.length) {
    throw badInput(`root: the chain holds options on ${names}. Choose one, as in root=${roots[0]}.`, "root");
  }
  if (roots.length > 0 && related.size === 0) {
    throw badInput(`root: the chain has no ${chosen}. Choose one of ${names}.`, "root");
  }
  const own = findings.keep(entries, "other underlying", ({ root }) => root === undefined || related.has(root));
  const adjusted = new Set([...related].filter((root) => root !== wanted && /\d$/.test(root)));
  return findings.keep(own, "adjusted series", ({ root }) => root === undefined || !adjusted.has(root));
}

/** Of one expiry's entries, those of the root chosen or else the standard one. Two roots settle at different hours. */
export function oneRoot<T extends Entry>(entries: readonly T[], chosen: string | undefined, findings: Findings): T[] {
  const byRoot = groupBy(entries, ({ root }) => root);
  const kept = (chosen === undefined ? undefined : byRoot.get(chosen)) ?? byRoot.get(rootsOf(entries)[0])!;
  findings.drop("second root", entries.length - kept.length);
  return kept;
}
