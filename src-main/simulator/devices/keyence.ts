import { latin1, TextFramer } from '../../instruments/drivers/replies.ts';
import { simulatorMark } from '../../instruments/simulator-mark.ts';
import type { SimulatedDevice, Simulator, Surroundings } from './simulated-device.ts';

const CYCLES_US = [2.55, 5, 10, 20, 50, 100, 200, 500, 1000];
/** For each resolution code: micrometres in the unit, and decimals. */
const RESOLUTIONS = [
  [1000, 2],
  [1000, 3],
  [1000, 4],
  [1000, 5],
  [1, 1],
  [1, 2],
  [1, 3],
] as const;
const BYTES_PER_SECOND = 11_520;
const MAX_POINTS = 1_200_000;
/** One stored value in this many is lost, as when the beam meets a diamond. */
const DROPOUT_EVERY = 397;
const [UNKNOWN_COMMAND, WRONG_STATE, OUT_OF_RANGE] = ['50', '51', '62'];

function formatValue(microns: number, resolution: number): string {
  const [unit, decimals] = RESOLUTIONS[resolution] ?? RESOLUTIONS[0];
  const digits = Math.abs(microns / unit).toFixed(decimals);
  return `${microns < 0 ? '-' : '+'}${digits.length > 7 ? 'FFFFFFF' : digits.padStart(7, '0')}`;
}

/** An LK-G5000 with two OUTs that both show the one head. */
class SimulatedG5000 implements SimulatedDevice {
  readonly #surroundings: Surroundings;
  readonly #commands = new TextFramer('\r');
  /** Each setting's value, under the fields that name it. */
  readonly #settings = new Map([
    ['CA', '5'],
    ['CF', '0010000,00'],
  ]);
  #isMeasuring = true;
  #zeroUm = 0;
  #stored: string[] = [];
  #download = { text: '', sent: 0, startS: 0 };

  constructor(surroundings: Surroundings) {
    this.#surroundings = surroundings;
    for (const out of ['01', '02']) {
      this.#settings.set(`OC,${out}`, '0,4').set(`OD,${out}`, '0').set(`OG,${out}`, '2').set(`OK,${out}`, '0');
    }
  }

  receive(bytes: Uint8Array): void {
    for (const command of this.#commands.push(bytes)) {
      if (this.#download.sent < this.#download.text.length) continue;
      const reply = `${this.#answer(command)}\r`;
      if (reply.startsWith('AO')) this.#download = { text: reply, sent: 0, startS: this.#surroundings.machine.nowS };
      else this.#surroundings.send(latin1(reply));
    }
  }

  /** Only a download is long enough for the baud rate to show. */
  advance(): void {
    const { text, sent, startS } = this.#download;
    const due = Math.min(text.length, Math.floor((this.#surroundings.machine.nowS - startS) * BYTES_PER_SECOND));
    if (due <= sent) return;
    this.#download.sent = due;
    this.#surroundings.send(latin1(text.slice(sent, due)));
  }

  #answer(command: string): string {
    const [name = '', ...fields] = command.split(',');
    const [out = ''] = fields;
    const error = (code: string) => `ER,${name},${code}`;
    if (name === 'Q0' || name === 'R0') {
      this.#isMeasuring = name === 'R0';
      return this.#isMeasuring ? `R0,${simulatorMark(this.#surroundings.speedUp)}` : name;
    }
    if (name === 'SR' || name === 'SW') {
      return this.#isMeasuring ? error(WRONG_STATE) : (this.#setting(name, fields) ?? error(OUT_OF_RANGE));
    }
    if (!this.#isMeasuring) return error(WRONG_STATE);
    if (['MS', 'VS', 'WS', 'AO'].includes(name) && !this.#settings.has(`OG,${out}`)) return error(OUT_OF_RANGE);
    const { machine } = this.#surroundings;
    switch (name) {
      case 'MS':
        return `${command},${this.#value(out, machine.nowS)}`;
      case 'MM':
        if (!/^[01]{2}0{10}$/.test(out)) return error(OUT_OF_RANGE);
        return [
          command,
          ...['01', '02'].filter((_, i) => out[i] === '1').map((o) => this.#value(o, machine.nowS)),
        ].join();
      case 'VS':
      case 'WS':
        this.#zeroUm = name === 'VS' ? machine.readDisplacement(machine.nowS, { isAveraged: true }) : 0;
        return command;
      case 'AQ':
        this.#stored = [];
        return name;
      case 'AS':
        this.#store();
        return name;
      case 'AP':
        return name;
      case 'AN':
        return `AN,0,${String(this.#stored.length).padStart(7, '0')}`;
      case 'AO':
        return ['AO', ...this.#stored].join();
      default:
        return error(UNKNOWN_COMMAND);
    }
  }

  #setting(name: string, fields: string[]): string | undefined {
    const keyLength = fields[0]?.startsWith('O') ? 2 : 1;
    const key = fields.slice(0, keyLength).join();
    const value = this.#settings.get(key);
    if (value === undefined) return undefined;
    if (name === 'SR') return `SR,${key},${value}`;
    this.#settings.set(key, fields.slice(keyLength).join());
    return `SW,${fields[0]}`;
  }

  #value(out: string, timeS: number): string {
    const isAveraged = this.#settings.get(`OC,${out}`) !== '0,0';
    const microns = this.#surroundings.machine.readDisplacement(timeS, { isAveraged }) - this.#zeroUm;
    return formatValue(microns, Number(this.#settings.get(`OG,${out}`)));
  }

  #store(): void {
    const out = ['01', '02'].find((candidate) => this.#settings.get(`OK,${candidate}`) === '1');
    if (out === undefined) return;
    const cycleS = (CYCLES_US[Number(this.#settings.get('CA'))] ?? 1000) / 1e6;
    const length = Math.min(MAX_POINTS, Number.parseInt(this.#settings.get('CF') ?? '', 10) || 0);
    const startS = this.#surroundings.machine.nowS;
    this.#stored = Array.from({ length }, (_, i) =>
      (i + 1) % DROPOUT_EVERY === 0 ? '-FFFFFFF' : this.#value(out, startS + i * cycleS),
    );
  }
}

function createG3000({ machine, speedUp, send }: Surroundings): SimulatedDevice {
  const commands = new TextFramer('\r');
  let zeroUm = 0;
  const position = () => machine.readDisplacement(machine.nowS, { isAveraged: true });
  const value = () => formatValue(position() - zeroUm, 2);
  function answer(command: string): string {
    if (command === 'R0') return `R0,${simulatorMark(speedUp)}`;
    if (command === 'M0') return `M0,${value()},${value()}`;
    if (/^M[12]$/.test(command)) return `${command},${value()}`;
    if (!/^[VW][12]$/.test(command)) return `ER,${command.slice(0, 2)},00`;
    zeroUm = command.startsWith('V') ? position() : 0;
    return command;
  }
  return {
    receive(bytes) {
      for (const command of commands.push(bytes)) send(latin1(`${answer(command)}\r`));
    },
    advance() {},
  };
}

export const simulatedG5000: Simulator = {
  driver: 'keyence-lk-g5000',
  measures: 'displacement',
  create: (surroundings) => new SimulatedG5000(surroundings),
};

export const simulatedG3000: Simulator = { driver: 'keyence-lk-g3000', measures: 'displacement', create: createG3000 };
