const POWERS = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/**
 * The fewest digits that read back as the same float32, or nothing for a gap. Any decimal of six digits survives a
 * float32, so the search starts there, and `String` drops the zeros of a shorter one.
 */
export function float32Text(value: number): string {
  if (!Number.isFinite(value)) return '';
  if (value === 0) return '0';
  const magnitude = Math.floor(Math.log10(Math.abs(value)));
  for (let digits = 6; digits <= 9; digits++) {
    // Scaling by an exact power of ten is many times faster than toPrecision.
    const power = POWERS[digits - 1 - magnitude];
    const rounded = power ? Math.round(value * power) / power : Number(value.toPrecision(digits));
    if (Math.fround(rounded) === value) return String(rounded);
  }
  return String(value);
}
