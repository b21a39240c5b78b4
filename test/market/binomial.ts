/** An underlying whose cash dividends are [ex-day, amount]. */
export interface Stock {
  spot: number;
  rate: number;
  yield: number;
  cash: [number, number][];
}

export function forwardOf({ spot, rate, yield: q, cash }: Stock, days: number) {
  const grown = (from: number) => Math.exp(((rate - q) * (days - from)) / 365);
  return cash.reduce((left, [day, amount]) => left - (day <= days ? amount * grown(day) : 0), spot * grown(0));
}

/**
 * A Cox-Ross-Rubinstein tree on the spot itself, which drops by each dividend: the values after the drop are
 * interpolated (Vellekoop and Nieuwenhuis 2006). It shares neither its lattice nor its dividend model with the product.
 */
export function binomial(stock: Stock, days: number, strike: number, sign: number, vol: number, isAmerican: boolean) {
  const perDay = Math.ceil(300 / days);
  const [steps, dt, margin] = [perDay * days, 1 / (365 * perDay), 10];
  const up = Math.exp(vol * Math.sqrt(dt));
  const p = (Math.exp((stock.rate - stock.yield) * dt) - 1 / up) / (up - 1 / up);
  const discount = Math.exp(-stock.rate * dt);
  const spots = new Float64Array(steps + 2 * margin + 1).map((_, j) => stock.spot * up ** (2 * (j - margin) - steps));
  let values = spots.map((spot) => Math.max(sign * (spot - strike), 0));
  const max = Math.max;
  for (let step = steps; step > 0; step--) {
    const top = step + 2 * margin;
    const dividend = stock.cash.find(([day]) => day * perDay === step)?.[1];
    if (dividend) {
      const after = values;
      values = spots.map((spot) => {
        const level = max(spot - dividend, spots[0]);
        const j = Math.min(max(Math.round(Math.log(level / spots[0]) / Math.log(up * up)), 1), top - 1);
        const [a, b, c] = [spots[j - 1], spots[j], spots[j + 1]];
        const [left, right] = [(after[j] - after[j - 1]) / (b - a), (after[j + 1] - after[j]) / (c - b)];
        const held = max(after[j - 1] + (level - a) * (left + ((level - b) * (right - left)) / (c - a)), 0);
        return isAmerican ? max(held, sign * (spot - strike)) : held;
      });
    }
    for (let j = 0; j < top; j++) {
      spots[j] *= up;
      const held = discount * (p * values[j + 1] + (1 - p) * values[j]);
      values[j] = isAmerican ? max(held, sign * (spots[j] - strike)) : held;
    }
  }
  return values[margin];
}

/** On a spot of 100 with no dividends and a local vol of 20% x (100 / S)², at most 44%: explicit finite differences. */
export function skewedAmerican(rate: number, years: number, strike: number, sign: number) {
  const [h, middle, steps] = [0.025, 80, Math.ceil(400 * years)];
  const spots = Float64Array.from({ length: 2 * middle + 1 }, (_, j) => 100 * Math.exp((j - middle) * h));
  const exercise = spots.map((spot) => Math.max(sign * (spot - strike), 0));
  let values = exercise;
  for (let step = 0; step < steps; step++) {
    values = values.map((value, j, later) => {
      if (j === 0 || j === 2 * middle) return value;
      const half = Math.min(0.2 * (100 / spots[j]) ** 2, 0.44) ** 2 / 2;
      const slope = (later[j + 1] - later[j - 1]) / (2 * h);
      const bend = (later[j + 1] - 2 * value + later[j - 1]) / h ** 2;
      return Math.max(exercise[j], value + (years / steps) * (half * bend + (rate - half) * slope - rate * value));
    });
  }
  return values[middle];
}
