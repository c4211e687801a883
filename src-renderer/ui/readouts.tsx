import type { ReactNode } from 'react';
import { KeepUnits } from './KeepUnits.tsx';

/** A line of `<dl className="facts">`. */
export const Fact = ({ name, children }: { name: ReactNode; children: ReactNode }) => (
  <>
    <dt>{name}</dt>
    <dd>
      <KeepUnits>{children}</KeepUnits>
    </dd>
  </>
);

/** A large number under its name, in `<dl className="figures">`. */
export function Figure({ name, value, unit }: { name: string; value: string; unit?: string }) {
  return (
    <div>
      <dt className="muted small">{name}</dt>
      <dd>
        {value} {unit && <span className="muted small">{unit}</span>}
      </dd>
    </div>
  );
}

/** A name that a user gave. It takes up to two lines, and its tooltip has all of it. */
export const Name = ({ className = '', children }: { className?: string; children: string }) => (
  <span className={`name ${className}`} title={children}>
    {children}
  </span>
);
