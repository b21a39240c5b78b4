export type TwoAssetsInputs = Record<string, never>;

export const INITIAL_TWO_ASSETS: TwoAssetsInputs = {};
