const PIECES_PER_BLOCK = 256;

/**
 * Collects a long answer. A string built with `+=` keeps every piece until it is read, and the garbage collector copies
 * them all again and again. So the pieces are joined a block at a time.
 */
export class Output {
  #text = '';
  #pieces: string[] = [];

  add(piece: string): void {
    this.#pieces.push(piece);
    if (this.#pieces.length < PIECES_PER_BLOCK) return;
    this.#text += this.#pieces.join('');
    this.#pieces = [];
  }

  toString(): string {
    return this.#text + this.#pieces.join('');
  }
}
