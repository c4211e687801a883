import type { LiveFrame, RecorderSettings } from '../../src-shared/contract/recording.ts';
import { LiveFeed } from './live-feed.ts';
import type { Piece } from './piece.ts';
import { PreTrigger } from './pre-trigger.ts';
import type { Recording } from './recording.ts';
import type { Rig } from './rig.ts';
import { clockSeconds, Source } from './source.ts';

/** The least force that the Bench takes for a cut when it is not armed. */
const MIN_CUT_N = 0.4;

const isStreaming = (source: Source) => source.health().state === 'streaming';

/** Takes the rig's samples, and hands each to the live feed, the pre-trigger buffer and the run under way. */
export class Intake {
  sources: readonly Source[] = [];
  feed = new LiveFeed(new Map(), MIN_CUT_N);
  #trigger: RecorderSettings | null = null;
  #preTriggers = new Map<Source, PreTrigger>();
  #recording: Recording | null = null;

  constructor(rig: Rig) {
    rig.watch((setups) => {
      const sources = setups.map((setup) => {
        const source: Source = new Source(setup, (piece) => this.#pass(source, piece));
        return source;
      });
      this.sources = sources;
      this.feed = new LiveFeed(new Map(), MIN_CUT_N);
      this.restart();
      return sources;
    });
  }

  get isArmed(): boolean {
    return this.#trigger !== null;
  }

  get hasSamples(): boolean {
    return this.sources.some(isStreaming);
  }

  /** Null disarms. */
  arm(trigger: RecorderSettings | null): void {
    this.#trigger = trigger;
    if (!this.#recording) this.restart();
  }

  /** Forgets all that was seen, but for the zeros. */
  restart(): void {
    this.#alignClocks();
    this.#startFeed(new Map(this.sources.map((source) => [source, 0])));
    const trigger = this.#trigger;
    this.#preTriggers = new Map(
      trigger ? this.sources.map((source) => [source, new PreTrigger(source.setup.rateHz, trigger.airS)]) : [],
    );
  }

  /** `open` makes the recording, given each source's start. It then gets the pre-trigger samples and all that follow. */
  beginRun(open: (starts: Map<Source, number>) => Recording): Recording {
    this.#alignClocks();
    const earlier = this.#preTriggers;
    const keptS = (source: Source) => earlier.get(source)?.seconds ?? 0;
    const longestS = Math.max(...this.sources.map(keptS));
    const starts = new Map(this.sources.map((source) => [source, longestS - keptS(source)]));
    this.#recording = open(starts);
    this.#preTriggers = new Map();
    this.#startFeed(starts);
    for (const [source, { pieces }] of earlier) for (const piece of pieces) this.#pass(source, piece);
    return this.#recording;
  }

  endRun(): void {
    for (const { clock } of this.sources) clock.settle();
    this.#recording = null;
    this.restart();
  }

  tick(): void {
    for (const { clock } of this.sources) clock.tick(clockSeconds());
    this.feed.advance(this.#recording !== null);
  }

  frame(): LiveFrame {
    return this.feed.frame(isStreaming);
  }

  #pass(source: Source, piece: Piece): void {
    this.#recording?.add(source, piece);
    this.#preTriggers.get(source)?.add(piece);
    this.feed.add(source, piece);
  }

  #startFeed(starts: Map<Source, number>): void {
    this.feed = new LiveFeed(starts, this.#trigger?.triggerN ?? MIN_CUT_N, this.feed);
  }

  /** Brings the time axis of every instrument, silent ones too, up to this moment. */
  #alignClocks(): void {
    const now = clockSeconds();
    for (const source of this.sources) {
      if (!isStreaming(source)) source.clock.interrupt('It was not sending.', now);
      source.clock.catchUp(now);
    }
  }
}
