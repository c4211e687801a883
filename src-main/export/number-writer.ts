const POWERS = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const [MINUS, POINT, ZERO] = [45, 46, 48];
/** The longest number, and a delimiter. */
export const MAX_BYTES_A_NUMBER = 26;
/** Smaller numbers are shorter with an exponent. */
const MAX_PLACES = 14;

/** Writes numbers straight into bytes. Making a string of each takes several times as long. */
export class NumberWriter {
  readonly #bytes: Buffer;
  #at = 0;

  constructor(mostBytes: number) {
    this.#bytes = Buffer.allocUnsafe(mostBytes);
  }

  /** A copy of what was written since the last call. */
  take(): Buffer {
    const written = Buffer.from(this.#bytes.subarray(0, this.#at));
    this.#at = 0;
    return written;
  }

  character(character: string): void {
    this.#bytes[this.#at++] = character.charCodeAt(0);
  }

  /** Rounded to at most this many places. */
  fixed(value: number, places: number): void {
    const scaled = Math.round(Math.abs(value) * (POWERS[places] ?? NaN));
    if (scaled < 1e15 && places <= MAX_PLACES) this.#decimal(value < 0 && scaled > 0, scaled, places);
    else this.#text(String(value));
  }

  /**
   * The fewest digits that read back as the same float32, or nothing for a gap. Any decimal of six digits survives a
   * float32, so the search starts there, and a shorter one loses its trailing zeros.
   */
  float32(value: number): void {
    const size = Math.abs(value);
    if (size === 0) this.character('0');
    if (size === 0 || !Number.isFinite(size)) return;
    const magnitude = Math.floor(Math.log10(size));
    for (let digits = 6; digits <= 10; digits++) {
      const places = digits - 1 - magnitude;
      const power = places >= 0 && places <= MAX_PLACES ? (POWERS[places] ?? NaN) : 0;
      const scaled = Math.round(size * power);
      const rounded = power ? scaled / power : Number(size.toPrecision(digits));
      if (Math.fround(rounded) !== size) continue;
      if (power) this.#decimal(value < 0, scaled, places);
      else this.#text(String(Math.sign(value) * rounded));
      return;
    }
  }

  #text(text: string): void {
    this.#at += this.#bytes.write(text, this.#at, 'latin1');
  }

  /** `scaled` is the number without its point. */
  #decimal(isNegative: boolean, scaled: number, places: number): void {
    const bytes = this.#bytes;
    if (isNegative) bytes[this.#at++] = MINUS;
    let digits = places + 1;
    while (scaled >= (POWERS[digits] ?? NaN)) digits++;
    let end = this.#at + digits + 1;
    const pointAt = end - places - 1;
    for (let at = end - 1, rest = scaled; at >= this.#at; at--) {
      if (at === pointAt) continue;
      const tens = Math.floor(rest / 10);
      bytes[at] = ZERO + rest - 10 * tens;
      rest = tens;
    }
    bytes[pointAt] = POINT;
    while (bytes[end - 1] === ZERO) end--;
    this.#at = end - 1 === pointAt ? pointAt : end;
  }
}
