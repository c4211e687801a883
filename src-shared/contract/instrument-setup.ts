import { z } from 'zod';
import { channelRole, key, name } from './common.ts';

/** Stored value = sign × scale × what the device sends. */
export const channelSetup = z.object({
  name,
  role: channelRole,
  /** The device's column, input or OUT, from 1. */
  source: z.number().int().min(1).max(64),
  sign: z.union([z.literal(1), z.literal(-1)]),
  /** Such as N/V behind a charge amplifier. */
  scale: z.number().positive('A scale must be above zero; use the sign to turn a channel round.'),
  /** N for a force and µm for a displacement. */
  unit: z.string().max(40),
});
export type ChannelSetup = z.infer<typeof channelSetup>;

export const instrumentSetup = z.object({
  name,
  driver: key,
  port: z.string().min(1, 'Choose a port.').max(500),
  /** Finds the same device again under another path. */
  usb: z.object({ vendorId: z.string(), productId: z.string(), serialNumber: z.string().nullable() }).nullable(),
  baudRate: z.number().int().positive(),
  rateHz: z.number().positive().max(1e6),
  channels: z.array(channelSetup).min(1).max(16),
  /** What the driver declares. */
  options: z.record(key, z.union([z.string().max(500), z.number(), z.boolean()])),
  /** Square, over the force channels in their order; applied after sign and scale. */
  crossTalk: z.array(z.array(z.number())).nullable(),
  simulated: z.boolean(),
  /** Device seconds for each second of the clock: above 1 only for a simulator. */
  speedUp: z.number().min(1).max(100),
});
export type InstrumentSetup = z.infer<typeof instrumentSetup>;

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
