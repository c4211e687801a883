import type { Download, Upload } from '../../src-shared/contract/common.ts';
import { safeFileName } from '../../src-shared/text/file-name.ts';

export async function uploadFile(file: File, signal?: AbortSignal): Promise<Upload> {
  const response = await fetch(`/upload?name=${encodeURIComponent(file.name)}`, { method: 'POST', body: file, signal });
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

function follow(href: string, name: string): void {
  Object.assign(document.createElement('a'), { href, download: name }).click();
}

/** Saves a file that the backend has made. */
export const saveDownload = ({ token }: Download): void => follow(`/download/${token}`, '');

/** Saves a file that the page has made. */
export function saveBlob(name: string, blob: Blob): void {
  const url = URL.createObjectURL(blob);
  follow(url, safeFileName(name));
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}
