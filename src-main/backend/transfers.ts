import { randomUUID } from 'node:crypto';
import { createWriteStream, mkdtempSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { Download, Upload } from '../../src-shared/contract/common.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { safeFileName } from '../../src-shared/text/file-name.ts';
import { removeLeftover } from '../system/held-files.ts';

/** Files on their way from and to the page. On disk each is named by its token alone, never by a user's text. */
export class Transfers {
  readonly #names = new Map<string, string>();
  #folder: string | undefined;

  async receive(name: string, body: Readable): Promise<Upload> {
    const token = await this.#create(name, (path) => pipeline(body, createWriteStream(path)));
    return { token, name };
  }

  /** Has `writeTo` make a file, which the page can then download once under `name`. */
  async offer(name: string, writeTo: (path: string) => Promise<unknown>): Promise<Download> {
    return { token: await this.#create(safeFileName(name), writeTo) };
  }

  find({ token }: Download): { path: string; name: string } {
    const name = this.#names.get(token);
    if (name === undefined) throw new Refusal('That file is no longer here. Choose it again.');
    return { path: this.#path(token), name };
  }

  async discard({ token }: Download): Promise<void> {
    // A file that a virus scanner holds goes with the folder, on closing.
    if (this.#names.delete(token)) await rm(this.#path(token), { force: true }).catch(() => {});
  }

  close(): void {
    if (this.#folder) removeLeftover(this.#folder);
  }

  async #create(name: string, writeTo: (path: string) => Promise<unknown>): Promise<string> {
    const token = randomUUID();
    this.#names.set(token, name);
    try {
      await writeTo(this.#path(token));
    } catch (error) {
      await this.discard({ token });
      throw error;
    }
    return token;
  }

  #path(token: string): string {
    this.#folder ??= mkdtempSync(join(tmpdir(), 'grindbench-'));
    return join(this.#folder, token);
  }
}
