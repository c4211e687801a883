/** An expected failure. Its message is a sentence for the user: the cause and, where there is one, the remedy. */
export class Refusal extends Error {
  override name = 'Refusal';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
