import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { createFileReader, useDocument } from '../../../reference/terrace/index.js';
import { needTools, skipFor } from '../../support/toolchains.js';
import { readAll } from './read-all.js';
import { runScript } from './script.js';

const folder = mkdtempSync(join(tmpdir(), 'terrace-files-'));
afterAll(() => rmSync(folder, { recursive: true }));

function write(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

const manyLines = Array.from({ length: 50_000 }, (_, index) => `\ufeff😀 ${index}`);
const large = write('large', manyLines.join('\n'));

test('reads a file of many chunks, and an empty one', async () => {
  expect(await readAll(createFileReader(large))).toEqual(manyLines);
  expect(await readAll(createFileReader(write('empty', '')))).toEqual([]);
});

test('holds no descriptor after a loop is left early, and loses no line', async (context) => {
  if (!existsSync('/dev/fd')) skipFor(context, '/dev/fd');
  const before = readdirSync('/dev/fd').length;
  const documents = Array.from({ length: 20 }, () => useDocument(createFileReader(large)));
  for (const document of documents) for await (const _ of document) break;
  expect(readdirSync('/dev/fd').length).toBeLessThanOrEqual(before);
  expect(await documents[0].map((node) => node.content)).toEqual(manyLines.slice(1));
});

test('fails on a missing file and on a folder', async () => {
  await expect(createFileReader(join(folder, 'missing'))()).rejects.toThrow('ENOENT');
  await expect(createFileReader(folder)()).rejects.toThrow('EISDIR');
});

test('fails rather than mix two files when one replaces the other', async () => {
  const path = write('replaced', manyLines.join('\n'));
  const read = createFileReader(path);
  await read();
  renameSync(write('replacement', 'other'), path);
  await expect(readAll(read)).rejects.toThrow('was replaced');
});

test('reads a named pipe', async (context) => {
  needTools(context, 'mkfifo');
  const path = join(folder, 'pipe');
  execFileSync('mkfifo', [path]);
  const [lines] = await Promise.all([readAll(createFileReader(path)), writeFile(path, 'a\nb')]);
  expect(lines).toEqual(['a', 'b']);
});

test('reads stdin', () => {
  const script = `
    import { createStdinReader, useDocument } from 'terrace-conform/terrace';
    console.log(JSON.stringify(await useDocument(createStdinReader()).map((node) => node.raw())));`;
  expect(JSON.parse(runScript(script, { input: '\ufeffa\r\n b' }).stdout)).toEqual(['\ufeffa\r', ' b']);
});

test('streams a file four times the size of the heap', () => {
  const path = write('huge', `a\n  b ${'c'.repeat(57)}\n`.repeat(1_000_000));
  const script = `
    import { createFileReader, useDocument } from 'terrace-conform/terrace';
    let last;
    for await (const node of useDocument(createFileReader(${JSON.stringify(path)}))) {
      for await (last of node.children());
    }
    console.log(String(last.lineNumber));`;
  expect(runScript(script, { nodeFlags: ['--max-old-space-size=16'] }).stdout).toBe('2000000\n');
});
