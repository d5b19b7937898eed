import { concatBytes } from '../bytes.js';
import { checkSize, type Limits } from '../options.js';
import { encodeText } from '../text.js';

const CHUNK_LENGTH = 2 ** 16;

/** Gathers lines as bytes, so that a file can be longer than the longest string. */
export class TextFile {
  private readonly chunks: Uint8Array[] = [];
  private readonly limits: Limits | undefined;
  private pending = '';
  private length = 0;

  constructor(limits: Limits | undefined) {
    this.limits = limits;
  }

  /** Adds text and a line end. */
  line(text: string): void {
    this.pending += `${text}\n`;
    if (this.pending.length >= CHUNK_LENGTH) this.flush();
  }

  /** Everything that has been added. */
  toBytes(): Uint8Array {
    this.flush();
    return concatBytes(this.chunks);
  }

  private flush(): void {
    const chunk = encodeText(this.pending);
    checkSize((this.length += chunk.length), 'the start of the file alone', this.limits);
    this.chunks.push(chunk);
    this.pending = '';
  }
}

/** A name that cannot end a string, a block or a comment in any scene format: other characters become `_`. */
export function plainName(name: string): string {
  return name.slice(0, 200).replace(/[^\w .+-]/gu, '_');
}
