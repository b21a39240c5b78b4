/** What a term sheet needs besides the trade, as typed. A blank one is left to its default. */
export interface TermSheetInputs {
  readonly party: string;
  readonly counterparty: string;
  readonly underlying: string;
  readonly currency: string;
  readonly cap: string;
  readonly strike: string;
  readonly form: "live" | "frozen";
  /** What is assumed for a trade with no calendar. Only a pane first saved in format 1 has weekdays. */
  readonly usualCalendar: "exchange" | "weekdays";
}

export const INITIAL_TERM_SHEET: TermSheetInputs = {
  party: "",
  counterparty: "",
  underlying: "",
  currency: "",
  cap: "",
  strike: "",
  form: "live",
  usualCalendar: "exchange",
};
