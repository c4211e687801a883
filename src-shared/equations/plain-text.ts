/** What a paper, a word processor or a Chinese keyboard writes for the plain characters of an equation. */

const PLAIN_FORMS: [RegExp, string][] = [
  [/[−–‐‑]/g, '-'],
  [/[×·⋅∙•∗]/g, '*'],
  [/[÷∕⁄]/g, '/'],
  [/\{/g, '('],
  [/\}/g, ')'],
  [/[\p{Zs}\u200b\ufeff]/gu, ' '],
];
const FULL_WIDTH = /[！-～]/g;

function plainSigns(part: string): string {
  const narrow = part.replace(FULL_WIDTH, (found) => found.normalize('NFKC'));
  return PLAIN_FORMS.reduce((text, [forms, plain]) => text.replace(forms, plain), narrow);
}

/** Every character keeps its place, so that an error can point at it. Comments and quoted names stay as they are. */
export function withPlainSigns(text: string): string {
  return text
    .split(/(#.*|'[^'\n]+'|"[^"\n]+"|[‘’][^‘’\n]+’|[“”][^“”\n]+”)/)
    .map((part, index) => (index % 2 === 0 ? plainSigns(part) : part.replace(/^[‘’](.+)’$|^[“”](.+)”$/, '"$1$2"')))
    .join('');
}

/** One spelling for names that read alike: the micro sign and μ, a₀ and a0, a word processor's 𝐹 and F. */
export const plainName = (name: string): string => name.normalize('NFKC');
