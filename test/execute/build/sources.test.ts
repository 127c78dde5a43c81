import { relative } from 'node:path';
import { expect, test } from 'vitest';
import { filesMatching } from '../../../harness/execute/build/sources.js';
import { project } from '../../support/project.js';

const FILES = ['app/a.rs', 'app/out/b.rs', 'app/out2/c.rs', 'app/src/out/d.rs', 'app/[x]/e.rs', 'app/x/f.rs'];

test.for([
  [['**', '!out/**'], 'acdef'],
  [['../**', '!out'], 'acdef'],
  [['**', '![x]/**'], 'abcdf'],
  [['**', '!**/out/**'], 'acef'],
  [['a.rs', 'out/*.rs', 'out/b.rs', '!out/**'], 'a'],
])('the sources %j leave out just what they name', ([patterns, names]) => {
  const { path } = project(Object.fromEntries(FILES.map((file) => [file, ''])));
  const found = filesMatching(patterns, path('app')).map((file) => relative(path('app'), file).at(-4));
  expect(found.sort().join('')).toBe(names);
});
