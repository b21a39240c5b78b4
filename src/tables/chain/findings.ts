/** What a reading left out and what it assumed, gathered for the user. */
export class Findings {
  readonly dropped: Record<string, number> = {};
  readonly warnings: string[] = [];

  drop(reason: string, count = 1): void {
    if (count > 0) this.dropped[reason] = (this.dropped[reason] ?? 0) + count;
  }

  /** The items that pass; the others are counted under `reason`. */
  keep<T>(items: readonly T[], reason: string, passes: (item: T) => boolean): T[] {
    const kept = items.filter(passes);
    this.drop(reason, items.length - kept.length);
    return kept;
  }

  warn(sentence: string): void {
    if (!this.warnings.includes(sentence)) this.warnings.push(sentence);
  }

  /** Such as "12 expired, 3 crossed". */
  summary(): string {
    const counts = Object.entries(this.dropped).map(([reason, count]) => `${count} ${reason}`);
    return counts.join(", ") || "no rows under the header";
  }
}
