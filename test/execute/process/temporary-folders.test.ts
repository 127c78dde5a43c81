import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { TemporaryFolders } from '../../../harness/execute/process/temporary-folders.js';

const files = (text = 'same') => [{ path: 'd/f', content: Buffer.from(text) }];

function stateOf(folder) {
  const file = join(folder, 'd/f');
  return [readdirSync(folder, { recursive: true }), statSync(file).mode, readFileSync(file, 'utf8')];
}

test.for([
  ['left alone', () => {}],
  ['rewritten', (folder) => writeFileSync(join(folder, 'd/f'), 'SAME')],
  ['added to', (folder) => mkdirSync(join(folder, 'd/new'))],
  ['locked', (folder) => chmodSync(join(folder, 'd/f'), 0o400)],
  ['removed', (folder) => rmSync(folder, { recursive: true })],
])('after a folder was %s, the next case finds it as new, under another path', ([, tamper]) => {
  const folders = new TemporaryFolders();
  onTestFinished(() => folders.removeAll());
  const first = folders.make(files());
  const asMade = stateOf(first);
  tamper(first);
  folders.discard(first);
  expect(stateOf(folders.make(files('else')))[2]).toBe('else');
  expect([stateOf(folders.make(files())), existsSync(first)]).toEqual([asMade, false]);
});
