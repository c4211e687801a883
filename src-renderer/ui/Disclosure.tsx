import { ChevronRight } from 'lucide-react';
import { type ReactNode, useState } from 'react';

interface Props {
  label: string;
  /** It opens by itself when this becomes true, because the content then needs attention. */
  isNeeded?: boolean;
  children: ReactNode;
}

/** A heading that opens settings or details which most users do not need. */
export function Disclosure({ label, isNeeded = false, children }: Props) {
  const [wasNeeded, setWasNeeded] = useState(isNeeded);
  if (isNeeded && !wasNeeded) setWasNeeded(true);
  return (
    <details className="disclosure" open={wasNeeded}>
      <summary>
        <ChevronRight size={14} aria-hidden />
        {label}
      </summary>
      <div className="stack">{children}</div>
    </details>
  );
}
