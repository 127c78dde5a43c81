const LINE_FEED = 0x0a;
// Without ignoreBOM the decoder would drop a leading U+FEFF, which is an ordinary character.
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** Gathers chunks, cut anywhere, into whole lines. It searches only new data, so tiny chunks cost linear time. */
export class LineAssembler {
  // The unfinished line is this text followed by these bytes.
  #text = '';
  #bytes = new Uint8Array(64);
  #byteCount = 0;

  /** Returns the lines that the chunk completes, each with its line feed. */
  add(chunk: string | Uint8Array): string {
    const isText = typeof chunk === 'string';
    if (!isText && !ArrayBuffer.isView(chunk)) throw new TypeError('A stream must give strings or Uint8Arrays');

    // In UTF-8 this byte is never part of another character, so the bytes up to it decode on their own.
    const end = (isText ? chunk.lastIndexOf('\n') : chunk.lastIndexOf(LINE_FEED)) + 1;
    if (end === 0) {
      this.#append(chunk);
      return '';
    }
    this.#append(chunk.slice(0, end));
    const lines = this.drain();
    this.#append(chunk.slice(end));
    return lines;
  }

  /** Returns all that is held, and starts afresh. */
  drain(): string {
    const text = this.#text + decoder.decode(this.#bytes.subarray(0, this.#byteCount));
    this.#text = '';
    this.#byteCount = 0;
    return text;
  }

  #append(part: string | Uint8Array): void {
    if (typeof part === 'string') {
      this.#text = (this.#byteCount > 0 ? this.drain() : this.#text) + part;
      return;
    }
    // The bytes are copied, as a source may reuse its buffer.
    const byteCount = this.#byteCount + part.length;
    if (byteCount > this.#bytes.length) {
      const larger = new Uint8Array(byteCount * 2);
      larger.set(this.#bytes);
      this.#bytes = larger;
    }
    this.#bytes.set(part, this.#byteCount);
    this.#byteCount = byteCount;
  }
}
