const waiting = new Set<() => void>();
let isTurnTaken = false;

function nextTurn(): void {
  const [draw] = waiting;
  isTurnTaken = draw !== undefined;
  if (!draw) return;
  waiting.delete(draw);
  setTimeout(nextTurn);
  draw();
}

/**
 * Draws at once, unless another chart has just been drawn: five in a row would keep a keystroke waiting. Returns the
 * function that gives up the turn.
 */
export function drawInTurn(draw: () => void): () => void {
  waiting.add(draw);
  if (!isTurnTaken) nextTurn();
  return () => void waiting.delete(draw);
}
