import { ChevronDown, type LucideIcon } from 'lucide-react';
import { Menu, MenuItem, MenuTrigger, Popover } from 'react-aria-components';
import { Button } from './Button.tsx';

interface Props {
  label: string;
  icon?: LucideIcon;
  iconOnly?: boolean;
  isDisabled?: boolean;
  items: readonly { label: string; run(): void; isDisabled?: boolean }[];
}

export function MenuButton({ label, icon, iconOnly, isDisabled, items }: Props) {
  return (
    <MenuTrigger>
      {iconOnly ? (
        <Button variant="quiet" className="button-icon" icon={icon} aria-label={label} isDisabled={isDisabled} />
      ) : (
        <Button icon={icon} isDisabled={isDisabled}>
          {label}
          <ChevronDown size={13} aria-hidden />
        </Button>
      )}
      <Popover className="popover" offset={4}>
        <Menu className="options">
          {items.map((item) => (
            <MenuItem key={item.label} className="option" onAction={item.run} isDisabled={item.isDisabled}>
              {item.label}
            </MenuItem>
          ))}
        </Menu>
      </Popover>
    </MenuTrigger>
  );
}
