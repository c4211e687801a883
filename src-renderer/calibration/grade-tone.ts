import type { Grade } from '../../src-shared/contract/coefficient-set.ts';
import type { Tone } from '../ui/toasts.ts';

export const GRADE_TONES: Record<Grade, Tone> = { good: 'good', fair: 'warning', poor: 'danger', unchecked: 'warning' };
