/** An option on w₁ S₁/S₁₀ + w₂ S₂/S₂₀. */
export interface Basket {
  readonly years: number;
  readonly weights: readonly [number, number];
  readonly strike: number;
  readonly type: "call" | "put";
}
