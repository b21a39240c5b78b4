// Every worksheet function, as the add-in and Node both call it: a `Call`, then the cells.
export * from "./histories";
export * from "./markets";
export * from "./prices";
export * from "./risk";
export * from "./structuring";
export * from "./twoAssets";
