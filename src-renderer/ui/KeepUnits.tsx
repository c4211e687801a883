import { Children, type ReactNode } from 'react';

const NUMBER_AND_UNIT =
  /(−?\d[\d.,]*(?: ± [\d.]+)? (?:N\/V|N·m|N|mm\/min|mm|µm|rpm|[kM]?Hz|m?s|%|[GM]Pa|[MG]B)(?![\p{L}\d]))/u;

/** Text in which no line ends between a number and its unit. It still copies with ordinary spaces. */
export function KeepUnits({ children }: { children: ReactNode }) {
  // JSX gives `{force} N` as two pieces.
  const joined: ReactNode[] = [];
  for (const child of Children.toArray(children)) {
    const piece = typeof child === 'number' ? String(child) : child;
    if (typeof piece === 'string' && typeof joined.at(-1) === 'string') joined.push(`${joined.pop()}${piece}`);
    else joined.push(piece);
  }
  const keep = (part: string, index: number) =>
    index % 2 === 0 ? (
      part
    ) : (
      <span key={index} className="nowrap">
        {part}
      </span>
    );
  return joined.map((piece) => (typeof piece === 'string' ? piece.split(NUMBER_AND_UNIT).map(keep) : piece));
}
