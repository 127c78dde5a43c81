// A staircase 10,000 deep is 50 MB, too large to ship in the suite, so it is made here.
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { conform } from '../support/cli.js';
import { temporaryFolder } from '../support/project.js';
import { needTools } from '../support/toolchains.js';

const DEPTH = 10_000;
const TOOLS = { js: [], c: ['cc'], python: ['python3'], go: ['go'], rust: ['cargo', 'cc'] };
const SUITE = `#schema test

describe A staircase
 input-file staircase.txt
 compare bytes
 timeout 120000
 it gives each node its parent
  key document:tree
  output-file tree.out
 it reaches every node through children
  key new-api:hierarchical
  output-file hierarchical.out
`;

let folder = '';

beforeAll(() => {
  folder = temporaryFolder();
  // After the staircase, a line at level 1 ends all but one of its scopes at once.
  const levels = [...Array(DEPTH + 1).keys(), 1];
  const write = (name, format) => writeFileSync(join(folder, name), `${levels.map(format).join('\n')}\n`);
  write('staircase.txt', (level) => `${' '.repeat(level)}a b`);
  write('tree.out', (level, index) => `${index + 1} ${level} ${level}`);
  write('hierarchical.out', (level) => `| level ${level} | head "a" | tail "b" | content "a b" |`);
  writeFileSync(join(folder, 'deep.test.tce'), SUITE);
});

afterAll(() => rmSync(folder, { recursive: true, force: true }));

it.for(Object.keys(TOOLS))('%s recurses through 10,000 nested nodes', async (language, context) => {
  needTools(context, ...TOOLS[language]);

  const { code, stdout, results } = await conform(['--lang', language, join(folder, 'deep.test.tce')]);

  expect(code, stdout).toBe(0);
  expect(results.cases.map((testCase) => testCase.results[language].status)).toEqual(['passed', 'passed']);
});
