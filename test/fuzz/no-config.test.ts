import { expect, test } from 'vitest';
import { conform } from '../support/cli.js';
import { project } from '../support/project.js';

const UPPER = `import { readFileSync } from 'node:fs';
process.stdout.write(readFileSync(0, 'utf8').toUpperCase());`;

function fuzzOwnSuite(fields) {
  const suite = `#schema test\ndescribe S\n it a\n${fields.map((field) => `  ${field}\n`).join('')}`;
  const { cwd, env } = project({ 'test/a.tce': suite, 'upper.mjs': UPPER });
  const limits = ['--seed', '1', '--runs', '4', '--shrink-time', '0.5', '--timeout', '20000'];
  return conform(['fuzz', '--command', 'node upper.mjs', ...limits, 'test'], { cwd, env });
}

test.for([[[]], [['key upper']]])(
  'a suite of another format is not held to the Terrace reference: %j',
  async ([key]) => {
    expect(await fuzzOwnSuite([...key, 'input one', 'output ONE'])).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/only crashes and hangs.* on custom\./s),
    });
  },
);

test.for([[['key new-api:readers', 'input a b', 'output a: b']], [['input a b']]])(
  'a suite that uses a Terrace key, or needs a reference, gets the Terrace reference: %j',
  async ([fields]) => {
    expect(await fuzzOwnSuite(fields)).toMatchObject({ code: 1, stdout: expect.stringContaining('on js, custom.') });
  },
);
