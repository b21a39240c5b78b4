export type ReferenceInputs = Record<string, never>;

export const INITIAL_REFERENCE: ReferenceInputs = {};
