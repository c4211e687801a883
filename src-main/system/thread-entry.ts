import { fileURLToPath } from 'node:url';

/**
 * The file that a thread starts from: the source beside `from` when run unbuilt, else the bundle of that name.
 * A thread cannot load from inside an asar archive, so a packaged application has these files unpacked.
 */
export function threadEntry(from: string, name: string): string {
  const path = fileURLToPath(new URL(`./${name}.${from.endsWith('.ts') ? 'ts' : 'js'}`, from));
  return path.replace(/\bapp\.asar([\\/])/, 'app.asar.unpacked$1');
}
