import { LineAssembler } from './line-assembler.js';
import { isPromiseLike } from './pace.js';
import { createStringReader } from './string-reader.js';

type Chunk = string | Uint8Array;

/** The part of a web ReadableStream that is needed. Not every browser makes them iterable. */
interface WebStream {
  getReader(): {
    read(): Promise<{ done: boolean; value?: Chunk | undefined }>;
    cancel(): Promise<void>;
  };
}

export interface StreamReader {
  /** Gives a line at once if one is buffered, and otherwise a promise. */
  (): string | null | Promise<string | null>;
  /** Lets go of a source that will not be read to its end. The reader then gives null. */
  close(): Promise<void>;
}

/** Reads lines from a Node stream, a web ReadableStream or any iterable, whose chunks are strings or UTF-8 bytes. */
export function createStreamReader(source: AsyncIterable<Chunk> | Iterable<Chunk> | WebStream): StreamReader {
  const chunks = iterateChunks(source);
  const assembler = new LineAssembler();
  let readBuffered = createStringReader('');
  let ended = false;
  // A failed refill stays here, so that a broken stream never looks like a finished one.
  let refilling: Promise<void> | undefined;

  function read(): string | null | Promise<string | null> {
    if (refilling) return refilling.then(read);
    const line = readBuffered();
    if (line !== null || ended) return line;
    refilling = refill().then(() => {
      refilling = undefined;
    });
    return refilling.then(read);
  }

  async function refill(): Promise<void> {
    let lines = '';
    while (lines === '' && !ended) {
      const next = chunks.next();
      const { done, value } = isPromiseLike(next) ? await next : next;
      if (ended) return;
      ended = done === true;
      lines = done ? assembler.drain() : assembler.add(value);
    }
    readBuffered = createStringReader(lines);
  }

  async function close(): Promise<void> {
    ended = true;
    readBuffered = createStringReader('');
    await chunks.return?.();
  }

  return Object.assign(read, { close });
}

function iterateChunks(source: Parameters<typeof createStreamReader>[0]): AsyncIterator<Chunk> | Iterator<Chunk> {
  // These are iterable too, but are better taken as one chunk.
  if (typeof source === 'string' || source instanceof Uint8Array) return [source].values();
  if (typeof source === 'object' && source !== null) {
    if ('getReader' in source) return iterateWebStream(source);
    if (Symbol.asyncIterator in source) return source[Symbol.asyncIterator]();
    if (Symbol.iterator in source) return source[Symbol.iterator]();
  }
  throw new TypeError('A stream reader needs a stream, or an iterable of strings or Uint8Arrays');
}

function iterateWebStream(stream: WebStream): AsyncIterator<Chunk> {
  const reader = stream.getReader();
  return {
    next: () => reader.read() as Promise<IteratorResult<Chunk>>,
    return: async () => ({ done: true, value: await reader.cancel() }),
  };
}
