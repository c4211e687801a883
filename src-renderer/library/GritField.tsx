import { formatNumber } from '../../src-shared/quantities/format.ts';
import { grainSizeOfGrit } from '../../src-shared/quantities/grit.ts';
import { TextField } from '../ui/fields.tsx';

function hintOf(grit: string): string {
  if (grit.trim() === '') return 'The grit gives typical grain values. They are marked as assumed.';
  const size = grainSizeOfGrit(grit);
  if (size === undefined) return 'Not understood. Write it like D91, 170/200 mesh, #200 or 10-20 µm.';
  return `Grains of about ${formatNumber(size, 2)} µm.`;
}

export function GritField({ value, onChange }: { value: string; onChange(grit: string): void }) {
  return (
    <TextField
      label="Grit, from the data sheet"
      placeholder="D91, 170/200 or #200"
      hint={hintOf(value)}
      value={value}
      onChange={onChange}
    />
  );
}
