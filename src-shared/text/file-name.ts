const MAX_CHARACTERS = 80;

/** A name with an extension that every system accepts and that names no other folder. */
export function safeFileName(name: string): string {
  const dot = name.lastIndexOf('.');
  const clean = (part: string) => part.toWellFormed().replace(/[\p{Cc}\p{Cf}<>:"/\\|?*]/gu, '_');
  const stem = [...clean(dot < 0 ? name : name.slice(0, dot))].slice(0, MAX_CHARACTERS).join('');
  const trimmed = stem.replace(/^[. ]+|[. ]+$/g, '') || 'grindbench';
  const reserved = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(trimmed);
  return `${reserved ? '_' : ''}${trimmed}${dot < 0 ? '' : clean(name.slice(dot))}`;
}
