import { expect, test } from 'vitest';
import { whyUnwritable } from '../../harness/support/file-names.js';

test.for([
  [['a.txt', 'b/a.txt', '.console', 'a b'], []],
  [
    ['a.txt', 'A.txt'],
    ['darwin', 'win32'],
  ],
  ...['a:b', 'a*', 'a./b', 'a ', 'b/NUL.txt', 'a\\b'].map((path) => [[path], ['win32']]),
])('%j', ([paths, platforms]) => {
  expect(['linux', 'darwin', 'win32'].filter((platform) => whyUnwritable(paths, platform))).toEqual(platforms);
});
