export type TermSheetInputs = Record<string, never>;

export const INITIAL_TERM_SHEET: TermSheetInputs = {};
