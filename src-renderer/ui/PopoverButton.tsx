import './popover-button.css';
import { ChevronDown, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { Dialog, DialogTrigger, Popover } from 'react-aria-components';
import { Button } from './Button.tsx';

/** A button that opens a small form, whose changes apply at once. */
export function PopoverButton({
  title,
  label,
  icon,
  children,
}: {
  title: string;
  label: string;
  icon: LucideIcon;
  children: ReactNode;
}) {
  return (
    <DialogTrigger>
      <Button icon={icon} className="popover-button">
        <span className="truncate" title={label}>
          {label}
        </span>
        <ChevronDown size={13} aria-hidden />
      </Button>
      <Popover className="popover" offset={4} placement="bottom start">
        <Dialog className="stack popover-form" aria-label={title}>
          {children}
        </Dialog>
      </Popover>
    </DialogTrigger>
  );
}
