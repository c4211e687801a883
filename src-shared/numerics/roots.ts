const MAX_STEPS = 200;

/**
 * The root of `f` between two points, by Ridders' method, or undefined if `f` has one sign at both.
 * It keeps the root bracketed, so it converges on any continuous function.
 */
export function findRoot(f: (x: number) => number, from: number, to: number, tolerance = 1e-12): number | undefined {
  let [a, b] = [from, to];
  let [fa, fb] = [f(a), f(b)];
  if (fa === 0) return a;
  if (fb === 0) return b;
  if (!(Math.sign(fa) === -Math.sign(fb))) return undefined;

  let root = NaN;
  for (let step = 0; step < MAX_STEPS; step++) {
    const middle = (a + b) / 2;
    const fMiddle = f(middle);
    if (fMiddle === 0) return middle;
    const next = middle + ((middle - a) * Math.sign(fa) * fMiddle) / Math.sqrt(fMiddle * fMiddle - fa * fb);
    if (Math.abs(next - root) <= tolerance) return next;
    root = next;
    const fRoot = f(root);
    if (fRoot === 0) return root;
    if (fRoot > 0 !== fMiddle > 0) {
      a = middle;
      fa = fMiddle;
    } else if (fRoot > 0 === fa > 0) {
      a = b;
      fa = fb;
    }
    b = root;
    fb = fRoot;
    if (Math.abs(b - a) <= tolerance) break;
  }
  return root;
}
