/** What a simulated device puts in any free text of its protocol, so that its data are never taken for real. */
export const simulatorMark = (speedUp: number): string => `grindbench-simulator speed=${speedUp}`;

/** The speed-up that a simulator announces in this text, if one does. */
export function announcedSpeedUp(text: string): number | undefined {
  const speedUp = Number(/grindbench-simulator speed=([\d.]+)/.exec(text)?.[1]);
  return speedUp >= 1 && speedUp <= 100 ? speedUp : undefined;
}
