import { NO_BYTES } from '../../support/bytes.js';

const MAX_KEPT_BYTES = 2 ** 20;

/** The last mebibyte or so of a stream. */
export class OutputTail {
  private readonly chunks: Buffer[] = [];
  private length = 0;

  get bytes(): Buffer {
    return this.length === 0 ? NO_BYTES : Buffer.concat(this.chunks);
  }

  add(chunk: Buffer): void {
    this.chunks.push(chunk);
    this.length += chunk.length;
    while (this.length - (this.chunks[0]?.length ?? 0) > MAX_KEPT_BYTES) {
      this.length -= this.chunks.shift()?.length ?? 0;
    }
  }
}
