import { Children, type ReactNode } from 'react';
import { splitAtUnits } from '../../src-shared/text/number-with-unit.ts';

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
  return joined.map((piece) => (typeof piece === 'string' ? splitAtUnits(piece).map(keep) : piece));
}
