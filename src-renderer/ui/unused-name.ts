/** `wanted`, or "wanted 2", "wanted 3" and so on if it is taken. */
export function unusedName(wanted: string, taken: readonly { name: string }[]): string {
  let name = wanted;
  for (let number = 2; taken.some((other) => other.name === name); number++) name = `${wanted} ${number}`;
  return name;
}
