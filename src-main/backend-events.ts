import type { EventEmitter } from 'node:events';
import type { Events } from '../src-shared/contract/contract.ts';

export type BackendEvents = EventEmitter<{ [Name in keyof Events]: [Events[Name]] }>;
