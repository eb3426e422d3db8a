// Student's t, for the mean of a few repeats.

/** The chance that |t| is below √freedom · tan(angle), by the finite series that whole degrees of freedom allow. */
function within(angle: number, freedom: number): number {
  const cosine = Math.cos(angle);
  const isOdd = freedom % 2 === 1;
  let term = isOdd ? cosine : 1;
  let sum = 0;
  for (let power = isOdd ? 1 : 0; power <= freedom - 2; power += 2) {
    sum += term;
    term *= (cosine * cosine * (power + 1)) / (power + 2);
  }
  const series = Math.sin(angle) * sum;
  return isOdd ? (2 / Math.PI) * (angle + series) : series;
}

/** The t that |t| stays below 95% of the time. */
function critical(freedom: number): number {
  let [low, high] = [0, Math.PI / 2];
  for (let step = 0; step < 52; step++) {
    const middle = (low + high) / 2;
    if (within(middle, freedom) < 0.95) low = middle;
    else high = middle;
  }
  return Math.sqrt(freedom) * Math.tan(low);
}

/** The mean of two or more values, and its 95% confidence interval. */
export function meanOf(values: readonly number[]): { mean: number; interval: [number, number] } {
  const count = values.length;
  // Measured from the first, so that equal values give that very value.
  const mean = values[0] + values.reduce((sum, value) => sum + (value - values[0]), 0) / count;
  const variance = values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (count - 1);
  const margin = critical(count - 1) * Math.sqrt(variance / count);
  return { mean, interval: [mean - margin, mean + margin] };
}
