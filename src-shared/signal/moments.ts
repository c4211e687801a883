/** Of samples `from` up to but not including `to`, gaps left out. `squares` sums the squared distances from the mean. */
export function momentsOf(samples: Float32Array | Float64Array, from: number, to: number) {
  // Taken from an array, these would be boxed numbers, and the loop several times slower.
  let count = 0;
  let sum = 0;
  let squares = 0;
  let min = Infinity;
  let max = -Infinity;
  for (let i = from; i < to; i++) {
    const value = samples[i] ?? NaN;
    if (Number.isNaN(value)) continue;
    count++;
    sum += value;
    squares += value * value;
    if (value < min) min = value;
    if (value > max) max = value;
  }
  return { count, min, max, mean: sum / count, squares: Math.max(0, squares - (sum * sum) / count) };
}
