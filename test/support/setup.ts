import * as fc from 'fast-check';
import { afterAll } from 'vitest';
import { removeTemporaryFolders } from './files.ts';

fc.configureGlobal({ seed: 20211888 });
afterAll(removeTemporaryFolders);
