/** The menu's two lists, as typed and as MENU takes them. */
export interface MenuInputs {
  readonly structures: string;
  readonly expiries: string;
}

export const INITIAL_MENU: MenuInputs = {
  structures: "90-up; 95-up; 105-down; 85-115; 90-110; plain",
  expiries: "3M; 6M; 1Y",
};
