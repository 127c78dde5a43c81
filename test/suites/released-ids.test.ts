// Users list these ids as known failures, so none may go. A line of a list is an id, or a name, a tab and its keys.
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { packagePath } from '../../harness/support/package-path.js';
import { loadFrom } from '../support/suites.js';

it.for([
  ['terrace', 1667],
  ['idv', 128],
  ['editorconfig', 263],
])('the %s suite has its %i released ids', ([suite, count]) => {
  const list = readFileSync(new URL(`released-ids/${suite}.txt`, import.meta.url), 'utf8');
  const released = list.trimEnd().split('\n').flatMap(idsOf);
  const { cases } = loadFrom(packagePath('suites'), suite);
  const present = new Set(cases.map(({ id }) => id));

  expect(released).toHaveLength(count);
  expect(released.filter((id) => !present.has(id))).toEqual([]);
});

function idsOf(line) {
  const [name, keys] = line.split('\t');
  return keys?.split(' ').map((key) => `${name} (${key})`) ?? [name];
}
