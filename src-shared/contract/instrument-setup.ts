import { z } from 'zod';
import { isForceRole } from '../quantities/roles.ts';
import { type ChannelRole, channelRole, key, name } from './common.ts';

export const MAX_CHANNELS = 16;

/** Stored value = sign × scale × what the device sends. */
const channelSetup = z.object({
  name,
  role: channelRole,
  /** The device's column, input or OUT, from 1. */
  source: z.number().int().min(1).max(64),
  sign: z.union([z.literal(1), z.literal(-1)]),
  /** Such as N/V behind a charge amplifier. */
  scale: z.number().positive('A scale must be above zero; use the sign to reverse a channel.'),
  /** N for a force, N·m for a torque and µm for a displacement. */
  unit: z.string().max(40),
});
export type ChannelSetup = z.infer<typeof channelSetup>;

/** The unit that a role is stored in. Only `other` leaves it to the user. */
export function unitOfRole(role: ChannelRole): string | undefined {
  if (role === 'other') return undefined;
  if (role === 'torque') return 'N·m';
  return isForceRole(role) ? 'N' : 'µm';
}

export const usbIdentity = z.object({
  vendorId: z.string().max(100),
  productId: z.string().max(100),
  serialNumber: z.string().max(500).nullable(),
  /** Tells apart the ports of one adapter, which share a serial number. */
  pnpId: z.string().max(500).optional(),
});
export type UsbIdentity = z.infer<typeof usbIdentity>;

export const optionValue = z.union([z.string().max(500), z.number(), z.boolean()]);
export type OptionValue = z.infer<typeof optionValue>;

export const linkSettings = z.object({
  dataBits: z.literal([8, 7]),
  parity: z.enum(['none', 'even', 'odd']),
  stopBits: z.literal([1, 2]),
  /** `auto` follows DTR, because DTR off with RTS on holds an ESP32 board in reset. */
  rts: z.enum(['auto', 'on', 'off']),
  flowControl: z.enum(['none', 'rtscts', 'xonxoff']),
});
export type LinkSettings = z.infer<typeof linkSettings>;

export const DEFAULT_LINK: LinkSettings = {
  dataBits: 8,
  parity: 'none',
  stopBits: 1,
  rts: 'auto',
  flowControl: 'none',
};

export const instrumentSetup = z.object({
  name,
  driver: key,
  port: z.string().min(1, 'Choose a port.').max(500),
  /** Finds the same device again under another path. */
  usb: usbIdentity.nullable(),
  /** When the pseudo-terminal at `port` was made. A later one under the same path belongs to someone else. */
  terminalMadeMs: z.number().optional(),
  baudRate: z.number().int().positive().max(100_000_000),
  /** Left out for `DEFAULT_LINK`. */
  link: linkSettings.optional(),
  rateHz: z.number().positive().max(1e6),
  channels: z.array(channelSetup).min(1).max(MAX_CHANNELS),
  /** What the driver declares. */
  options: z.record(key, optionValue),
  /** Square, over the force channels in their order; applied after sign and scale. */
  crossTalk: z.array(z.array(z.number()).max(MAX_CHANNELS)).max(MAX_CHANNELS).nullable(),
  simulated: z.boolean(),
  /** Device seconds for each second of the clock: above 1 only for a simulator. */
  speedUp: z.number().min(1).max(100),
});
export type InstrumentSetup = z.infer<typeof instrumentSetup>;

/** The settings to open a port with. `dtr` and `rts` are the levels to hold those lines at. */
export function linkOf({ link = DEFAULT_LINK, options }: Pick<InstrumentSetup, 'link' | 'options'>) {
  const dtr = options.dtr !== 'off';
  return { ...link, dtr, rts: link.rts === 'auto' ? dtr : link.rts === 'on' };
}

/** Such as `9600 baud, 7E1`. */
export const linkName = ({ baudRate, link = DEFAULT_LINK }: Pick<InstrumentSetup, 'baudRate' | 'link'>): string =>
  `${baudRate} baud, ${link.dataBits}${link.parity.charAt(0).toUpperCase()}${link.stopBits}`;

/** The bits that one byte takes on the line, with its start, parity and stop bits. */
export const bitsPerByte = ({ link = DEFAULT_LINK }: Pick<InstrumentSetup, 'link'>): number =>
  1 + link.dataBits + Number(link.parity !== 'none') + link.stopBits;

export const instrumentStatus = z.object({
  state: z.enum(['connecting', 'streaming', 'silent', 'disconnected']),
  /** What is wrong and what to do, as a sentence. */
  problem: z.string().nullable(),
  /** By its set-up, or because the device says that it is a simulator. */
  simulated: z.boolean(),
  /** Lines or frames that could not be read. */
  rejected: z.number(),
  /** Names of the channels that reached the end of their range in the last second. */
  saturated: z.array(z.string()),
});
export type InstrumentStatus = z.infer<typeof instrumentStatus>;
