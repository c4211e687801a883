import type { InstrumentSetup } from '../../../src-shared/contract/instrument-setup.ts';
import type { VirtualMachine } from '../machine.ts';

export interface Surroundings {
  readonly machine: Pick<VirtualMachine, 'nowS' | 'readForces' | 'readDisplacement'>;
  readonly rateHz: number;
  readonly speedUp: number;
  send(bytes: Uint8Array): void;
}

/** The far end of a cable: it takes the host's bytes and sends a real device's. */
export interface SimulatedDevice {
  receive(bytes: Uint8Array): void;
  /** Sends what has fallen due by the machine's clock. */
  advance(): void;
}

export interface Simulator {
  readonly driver: string;
  readonly measures: 'force' | 'displacement';
  /** Where the set-up for this simulator differs from its driver's initial one. */
  readonly setup?: Partial<InstrumentSetup>;
  create(surroundings: Surroundings): SimulatedDevice;
}

/** Hands out the instants of an even stream as the machine's clock reaches them. */
export class SampleTimes {
  readonly #machine: Surroundings['machine'];
  readonly #startS: number;
  readonly #rateHz: number;
  #taken = 0;

  constructor(machine: Surroundings['machine'], rateHz: number) {
    this.#machine = machine;
    this.#startS = machine.nowS;
    this.#rateHz = rateHz;
  }

  due(): number {
    return Math.floor((this.#machine.nowS - this.#startS) * this.#rateHz) - this.#taken;
  }

  next(): number {
    return this.#startS + this.#taken++ / this.#rateHz;
  }
}
