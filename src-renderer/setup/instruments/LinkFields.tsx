import { DEFAULT_LINK, type LinkSettings } from '../../../src-shared/contract/instrument-setup.ts';
import { Disclosure } from '../../ui/Disclosure.tsx';
import { type Option, Select } from '../../ui/fields.tsx';

const CHOICES: { [Key in keyof LinkSettings]: Option<LinkSettings[Key]>[] } = {
  dataBits: [
    { value: 8, label: '8' },
    { value: 7, label: '7' },
  ],
  parity: [
    { value: 'none', label: 'None' },
    { value: 'even', label: 'Even' },
    { value: 'odd', label: 'Odd' },
  ],
  stopBits: [
    { value: 1, label: '1' },
    { value: 2, label: '2' },
  ],
  rts: [
    { value: 'auto', label: 'Same as DTR' },
    { value: 'on', label: 'On' },
    { value: 'off', label: 'Off' },
  ],
  flowControl: [
    { value: 'none', label: 'None' },
    { value: 'rtscts', label: 'RTS/CTS' },
    { value: 'xonxoff', label: 'XON/XOFF' },
  ],
};

interface Props {
  link: LinkSettings | undefined;
  onChange(link: LinkSettings): void;
}

export function LinkFields({ link = DEFAULT_LINK, onChange }: Props) {
  const isDefault = JSON.stringify({ ...DEFAULT_LINK, ...link }) === JSON.stringify(DEFAULT_LINK);
  const field = <Key extends keyof LinkSettings>(key: Key, label: string) => (
    <Select<LinkSettings[Key]>
      label={label}
      value={link[key]}
      options={CHOICES[key]}
      onChange={(value) => onChange({ ...link, [key]: value })}
    />
  );
  return (
    <Disclosure label="More serial settings" isNeeded={!isDefault}>
      <div className="form-grid setup-grid">
        {field('dataBits', 'Data bits')}
        {field('parity', 'Parity')}
        {field('stopBits', 'Stop bits')}
        {field('rts', 'RTS')}
        {field('flowControl', 'Flow control')}
      </div>
    </Disclosure>
  );
}
