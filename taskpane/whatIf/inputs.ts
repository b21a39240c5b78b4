export type WhatIfInputs = Record<string, never>;

export const INITIAL_WHAT_IF: WhatIfInputs = {};
