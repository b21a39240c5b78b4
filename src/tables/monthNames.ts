const ENGLISH = "january february march april may june july august september october november december".split(" ");
const LOCALES = "de de-AT fr es it pt nl sv da nb fi pl cs ro hu el tr ru uk id".split(" ");

const english = new Map<string, number>([
  ...ENGLISH.flatMap((name, i): [string, number][] => [
    [name, i + 1],
    [name.slice(0, 3), i + 1],
  ]),
  ["sept", 9],
]);
let foreign: Map<string, number | undefined> | undefined;

/** Lower case, without accents. */
export function fold(text: string): string {
  return text
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]/g, "")
    .normalize("NFC")
    .toLowerCase();
}

/** The platform's own month names, alone and as inflected in a date. A name that means two months means none. */
function foreignMonths(): Map<string, number | undefined> {
  const months = new Map<string, number | undefined>([["mrz", 3]]);
  const styles: Intl.DateTimeFormatOptions[] = [
    { month: "long" },
    { month: "short" },
    { month: "long", day: "numeric" },
    { month: "short", day: "numeric" },
  ];
  for (const locale of LOCALES) {
    for (const style of styles) {
      const format = new Intl.DateTimeFormat(locale, { ...style, timeZone: "UTC" });
      for (let month = 1; month <= 12; month++) {
        const part = format.formatToParts(Date.UTC(2001, month - 1, 15)).find(({ type }) => type === "month");
        const name = fold(part?.value ?? "").replace(".", "");
        months.set(name, months.has(name) && months.get(name) !== month ? undefined : month);
      }
    }
  }
  return months;
}

/** 1 to 12, for a month's name or abbreviation in English or a main European language. */
export function monthNumber(name: string): number | undefined {
  const key = fold(name);
  return english.get(key) ?? (foreign ??= foreignMonths()).get(key);
}
