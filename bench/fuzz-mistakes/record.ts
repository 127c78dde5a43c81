// The inputs that a driver was asked, kept in a folder with one file for each of its processes.
import { closeSync, openSync, readdirSync, readSync, writevSync } from 'node:fs';
import { join } from 'node:path';

export interface Asked {
  key: string;
  input: Buffer;
}

/** Each entry starts with the lengths of its key and its input. */
const HEADER_BYTES = 8;

export function startRecord(folder: string): (asked: Asked) => void {
  const file = openSync(join(folder, String(process.pid)), 'a');
  return ({ key, input }) => {
    const header = Buffer.allocUnsafe(HEADER_BYTES);
    header.writeUInt32LE(Buffer.byteLength(key), 0);
    header.writeUInt32LE(input.length, 4);
    writevSync(file, [header, Buffer.from(key), input]);
  };
}

export function* readRecord(folder: string): Generator<Asked> {
  for (const name of readdirSync(folder)) {
    const file = openSync(join(folder, name), 'r');
    const read = (length: number): Buffer => {
      const bytes = Buffer.allocUnsafe(length);
      return bytes.subarray(0, readSync(file, bytes));
    };
    for (let header = read(HEADER_BYTES); header.length > 0; header = read(HEADER_BYTES)) {
      const keyBytes = header.readUInt32LE(0);
      const entry = read(keyBytes + header.readUInt32LE(4));
      yield { key: entry.toString('utf8', 0, keyBytes), input: entry.subarray(keyBytes) };
    }
    closeSync(file);
  }
}
