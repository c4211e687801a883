import { z } from 'zod';
import { key, sample } from './common.ts';
import {
  type InstrumentSetup,
  instrumentSetup,
  instrumentStatus,
  optionValue,
  usbIdentity,
} from './instrument-setup.ts';
import { command, nothing, query } from './procedure.ts';

export const MAX_INSTRUMENTS = 8;
export const MAX_SPEED_UP = 20;

export const port = z.object({ path: z.string(), manufacturer: z.string().nullable(), usb: usbIdentity.nullable() });
export type Port = z.infer<typeof port>;

/** One field of the Setup form. The type of `initial` is the option's type; `choices` make it a list. */
const driverOption = z.object({
  label: z.string(),
  initial: optionValue,
  choices: z.array(z.object({ value: z.union([z.string(), z.number()]), label: z.string() })).optional(),
  range: z.object({ min: z.number(), max: z.number(), whole: z.boolean() }).optional(),
  unit: z.string().optional(),
  hint: z.string().optional(),
});
export type DriverOption = z.infer<typeof driverOption>;

/** All that the Setup form knows of a driver. */
const driverDeclaration = z.object({
  id: key,
  label: z.string(),
  /** A line on what it reads. */
  summary: z.string(),
  /** What the device calls a channel's source: column, input, OUT. */
  sourceLabel: z.string(),
  sources: z.number(),
  /** The unit of the driver's values, which a channel's scale multiplies; null if only the user knows it. */
  sends: z.string().nullable(),
  /** Its settings can be proposed from what the device sends. */
  isDetectable: z.boolean().optional(),
  options: z.record(key, driverOption),
  initial: instrumentSetup.pick({ name: true, baudRate: true, rateHz: true, channels: true }),
});
export type DriverDeclaration = z.infer<typeof driverDeclaration>;

/** The set-up that a new instrument of a driver starts from. */
export function initialSetup({ id, initial, options }: DriverDeclaration, path: string): InstrumentSetup {
  return {
    ...initial,
    channels: initial.channels.map((channel) => ({ ...channel })),
    driver: id,
    port: path,
    usb: null,
    options: Object.fromEntries(Object.entries(options).map(([name, option]) => [name, option.initial])),
    crossTalk: null,
    simulated: false,
    speedUp: 1,
  };
}

/** A sentence if an option may not have this value. */
export function optionProblem({ label, initial, choices, range }: DriverOption, value: unknown): string | undefined {
  if (choices && !choices.some((choice) => choice.value === value)) {
    return `${label} must be one of ${choices.map((choice) => choice.value).join(', ')}.`;
  }
  if (typeof value !== typeof initial) return `${label} must be a ${typeof initial}.`;
  if (!range || typeof value !== 'number') return undefined;
  if (value >= range.min && value <= range.max && (!range.whole || Number.isInteger(value))) return undefined;
  return `${label} must be a ${range.whole ? 'whole ' : ''}number from ${range.min} to ${range.max}.`;
}

const monitor = z.object({
  /** The latest that came from the device. */
  bytes: z.array(z.number()),
  /** The latest sample of each channel, scaled. */
  values: z.array(sample),
  /** The path in use, which differs from the set-up's once a USB device has moved. */
  path: z.string(),
  /** What the driver has found out about the device. */
  description: z.string().nullable(),
});
export type Monitor = z.infer<typeof monitor>;

const connectedInstrument = z.object({ setup: instrumentSetup, status: instrumentStatus, monitor });
export type ConnectedInstrument = z.infer<typeof connectedInstrument>;

const proposal = z.object({
  setup: instrumentSetup,
  /** The last few lines that came. */
  lines: z.array(z.string()),
  /** What each channel reads in the last of them. */
  values: z.array(sample),
  /** What was assumed, and what to check. */
  notes: z.array(z.string()),
});
export type Proposal = z.infer<typeof proposal>;

export const virtualBench = z.object({ speedUp: z.number().min(1).max(MAX_SPEED_UP) });
export type VirtualBench = z.infer<typeof virtualBench>;

export const instrumentsContract = {
  'instruments.drivers': query(nothing, z.array(driverDeclaration)),
  'instruments.ports': query(nothing, z.array(port)),
  /** The lab's remembered set-up, whether or not the virtual bench is in use. */
  'instruments.setups': query(nothing, z.array(instrumentSetup)),
  /** Remembers the whole set-up and connects what changed or is not streaming. */
  'instruments.save': command(z.array(instrumentSetup).max(MAX_INSTRUMENTS), nothing),
  /** Listens to a set-up's port for some seconds. All instruments pause meanwhile. */
  'instruments.detect': command(z.object({ setup: instrumentSetup, triesBaudRates: z.boolean() }), proposal),
  /** What is connected now, with its latest bytes and values. */
  'instruments.connected': query(nothing, z.array(connectedInstrument)),
  'instruments.virtualBench': query(nothing, virtualBench.nullable()),
  /** Null goes back to the lab's ports. */
  'instruments.useVirtualBench': command(virtualBench.nullish(), nothing),
};
