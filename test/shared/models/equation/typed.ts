import { draftEquation } from '../../../../src-shared/equations/names.ts';
import { equationSpec } from '../../../../src-shared/models/equation/equation-spec.ts';

/** `settings` gives a coefficient's start, or its `{ start, min, max }`. */
export function typedSpec(text, settings = {}, name = 'Ours') {
  const entries = Object.entries(settings).map(([key, given]) => [
    key,
    typeof given === 'number' ? { start: given } : given,
  ]);
  return equationSpec(draftEquation({ name, text, settings: new Map(entries), columnOf: () => undefined }));
}
