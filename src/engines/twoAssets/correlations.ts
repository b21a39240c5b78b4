/** The cross correlations that can hold beside a spot correlation and the factor's own: Liang's condition (D). */
export function allowedCross(correlation: number, rho: number): [lowest: number, highest: number] {
  const room = Math.sqrt((1 - correlation ** 2) * (1 - rho ** 2));
  return [correlation * rho - room, correlation * rho + room];
}
