import { createStreamReader, type StreamReader } from './stream-reader.js';

const CHUNK_SIZE = 256 * 1024;

/** Reads a file's lines. A regular file is open only while a chunk is read, so a loop left early leaks nothing. */
export function createFileReader(path: string | URL): StreamReader {
  return createStreamReader(readChunks(path));
}

export function createStdinReader(): StreamReader {
  return createStreamReader(process.stdin);
}

async function* readChunks(path: string | URL): AsyncGenerator<Uint8Array> {
  // Not an import, which would stop a bundler that targets browsers.
  const { createReadStream, promises: files } = process.getBuiltinModule('node:fs');
  const original = await files.stat(path);
  // A pipe or a device cannot be reopened where it was left.
  if (!original.isFile()) return yield* createReadStream(path);

  // The working folder may change between chunks. A path such as /dev/stdin may have no real one.
  const realPath = await files.realpath(path).catch(() => path);
  const buffer = new Uint8Array(Math.min(original.size || CHUNK_SIZE, CHUNK_SIZE));
  for (let position = 0; ; ) {
    const file = await files.open(realPath);
    const reading = Promise.all([file.read({ buffer, position }), file.stat()]);
    const [{ bytesRead }, { ino }] = await reading.finally(() => file.close());
    if (ino !== original.ino) throw new Error(`${path} was replaced while it was being read`);
    if (bytesRead === 0) return;
    position += bytesRead;
    yield buffer.subarray(0, bytesRead);
  }
}
