export type MenuInputs = Record<string, never>;

export const INITIAL_MENU: MenuInputs = {};
