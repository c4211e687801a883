import type { OwnColumn } from '../../src-shared/contract/own-columns.ts';
import { useBackend } from '../backend/queries.ts';

const NONE: readonly OwnColumn[] = [];

/** The lab's own columns; none while they are being read. */
export const useColumns = (): readonly OwnColumn[] => useBackend('columns.list').data ?? NONE;
