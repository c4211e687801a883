/** Prints one figure. With `atMost` or `atLeast` it also says whether the target is met. */
export function report(name, value, unit, { atMost, atLeast } = {}) {
  const met = (atMost === undefined || value <= atMost) && (atLeast === undefined || value >= atLeast);
  const target = atMost === undefined ? atLeast !== undefined && `at least ${atLeast}` : `at most ${atMost}`;
  const verdict = target ? `  (${target}: ${met ? 'met' : 'MISSED'})` : '';
  console.log(`${name.padEnd(66)} ${String(Number(value.toPrecision(3))).padStart(9)} ${unit}${verdict}`);
}

export const percentile = (values, fraction) =>
  values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(fraction * values.length))];

/** The median time of `work` in milliseconds, after one call to warm up. */
export async function medianMs(work, repeats = 9) {
  await work();
  const times = [];
  for (let i = 0; i < repeats; i++) {
    const start = performance.now();
    await work();
    times.push(performance.now() - start);
  }
  return percentile(times, 0.5);
}
