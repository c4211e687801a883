import { Info } from 'lucide-react';
import type { ReactNode } from 'react';
import { Dialog, DialogTrigger, Popover } from 'react-aria-components';
import { Button } from './Button.tsx';

/** Keeps an explanation one click away. */
export function InfoButton({ label, children }: { label: string; children: ReactNode }) {
  return (
    <DialogTrigger>
      <Button variant="quiet" className="button-icon" icon={Info} aria-label={label} />
      <Popover className="popover" offset={4}>
        <Dialog className="stack info" aria-label={label}>
          {children}
        </Dialog>
      </Popover>
    </DialogTrigger>
  );
}
