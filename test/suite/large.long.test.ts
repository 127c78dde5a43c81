import { expect, test } from 'vitest';
import { conform } from '../support/cli.js';
import { project } from '../support/project.js';

const CASES = Array.from({ length: 100_000 }, (_, n) => ({ schema: { minimum: n }, data: [n, 'text'], valid: true }));

test.for([
  ['a list', CASES],
  ['a map', Object.fromEntries(CASES.map((one, n) => [`case ${n}`, one]))],
])('100,000 cases in %s load within a heap of 256 MB', async ([, content]) => {
  const source = { data: 't.json', input: { schema: '${schema}', data: '${data}' }, output: '${valid}', name: 'same' };
  const { cwd, env } = project({
    'conformance.yaml': { suites: [source], implementations: { mine: { command: 'node' } } },
    't.json': content,
  });
  const { code, stdout, stderr } = await conform(['list'], {
    cwd,
    env: { ...env, NODE_OPTIONS: '--max-old-space-size=256' },
  });
  expect({ code, stderr }).toEqual({ code: 0, stderr: expect.stringContaining('100,000 cases') });
  expect(stdout).toContain('t.json > same (100000)');
});
