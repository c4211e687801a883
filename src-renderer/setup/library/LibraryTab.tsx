export function LibraryTab(_props: { kind: 'tool' | 'material' }) {
  return null;
}
