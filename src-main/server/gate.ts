import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

const digest = (text: string) => createHash('sha256').update(text).digest();

/** Decides who may talk to the server: only a page that was opened with this launch's secret. */
export class Gate {
  readonly origin: string;
  readonly #secret = randomBytes(24).toString('base64url');
  readonly #host: string;
  /** Cookies are shared between the ports of a host, so two servers need two names. */
  readonly #cookieName: string;

  constructor(port: number) {
    this.#host = `127.0.0.1:${port}`;
    this.origin = `http://${this.#host}`;
    this.#cookieName = `grindbench-${port}`;
  }

  get url(): string {
    return `${this.origin}/?secret=${this.#secret}`;
  }

  get cookie(): string {
    return `${this.#cookieName}=${this.#secret}; HttpOnly; SameSite=Strict; Path=/`;
  }

  /** The reason to refuse a request, or undefined to let it in. */
  refusal({ headers, url = '/' }: IncomingMessage): string | undefined {
    if (headers.host !== this.#host) return `Grindbench answers only at ${this.#host}.`;
    if (headers.origin !== undefined && headers.origin !== this.origin) return 'Grindbench answers only its own page.';
    const prefix = `${this.#cookieName}=`;
    const cookie = headers.cookie?.split(/; */).find((part) => part.startsWith(prefix));
    const offered = URL.parse(url, this.origin)?.searchParams.get('secret') ?? cookie?.slice(prefix.length) ?? '';
    if (timingSafeEqual(digest(offered), digest(this.#secret))) return undefined;
    return 'Open the whole address that Grindbench printed when it started; it changes at every start.';
  }
}
