import { CALIBRATION_TABLES } from './001-calibration.ts';
import { CORE_TABLES } from './001-core.ts';
import { REVIEW_TABLES } from './001-review.ts';

/** Entry i takes `user_version` from i to i + 1. A released entry is never edited. */
export const MIGRATIONS: readonly string[] = [CORE_TABLES + CALIBRATION_TABLES + REVIEW_TABLES];
