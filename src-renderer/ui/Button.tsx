import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button as AriaButton, type ButtonProps, Tooltip, TooltipTrigger } from 'react-aria-components';

interface Props extends Omit<ButtonProps, 'children' | 'className'> {
  /** One `primary` to a view. */
  variant?: 'default' | 'primary' | 'quiet' | 'danger';
  icon?: LucideIcon;
  className?: string;
  children?: ReactNode;
}

export function Button({ variant = 'default', icon: Icon, className = '', children, ...props }: Props) {
  return (
    <AriaButton {...props} className={`button button-${variant} ${className}`}>
      {Icon && <Icon size={14} aria-hidden />}
      {children}
    </AriaButton>
  );
}

export function IconButton({ label, ...props }: Omit<Props, 'children'> & { icon: LucideIcon; label: string }) {
  return (
    <TooltipTrigger delay={400}>
      <Button variant="quiet" className="button-icon" aria-label={label} {...props} />
      <Tooltip className="tooltip" offset={4}>
        {label}
      </Tooltip>
    </TooltipTrigger>
  );
}
