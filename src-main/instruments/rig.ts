import type { InstrumentSetup } from '../../src-shared/contract/instrument-setup.ts';
import type { MeasuredAmplitude } from '../../src-shared/contract/run.ts';
import type { Session } from '../../src-shared/contract/sessions.ts';
import type { Database } from '../store/database.ts';
import type { Instrument, InstrumentListener } from './instrument.ts';

/** The lab's instruments, or the virtual bench's, kept connected. */
export class Rig {
  /** Set while a run is recorded or armed: whatever would disturb the streams is refused meanwhile. */
  busy = false;

  /** Connects the remembered set-up. */
  constructor(_db: Database) {}

  /** Null while the lab's ports are in use. */
  virtualBench(): { speedUp: number } | null {
    return null;
  }

  /** Switches between the virtual bench and the lab's ports, and remembers the choice. */
  async useVirtualBench(_bench: { speedUp: number } | null): Promise<void> {}

  instruments(): readonly Instrument[] {
    return [];
  }

  /** `attach` gives a listener for each set-up: now, and again whenever the instruments are replaced. */
  watch(_attach: (setups: readonly InstrumentSetup[]) => InstrumentListener[]): () => void {
    return () => {};
  }

  /** The virtual bench grinds one slot at the session's conditions, or lifts the tool on null. Real ones ignore it. */
  grind(_session: Session | null): void {}

  /** The last measurement, if it still is the amplitude among the session's conditions. */
  measuredAmplitude(_session: Session): MeasuredAmplitude | null {
    return null;
  }

  async close(): Promise<void> {}
}
