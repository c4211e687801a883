export function InstrumentsTab() {
  return null;
}
