import { expect, test } from 'vitest';
import { conform, statuses } from '../support/cli.js';
import { project } from '../support/project.js';

const CASES = [
  { name: 'a*', in: 'x', out: 'x' },
  { name: 'wrong', in: 'y', out: 'z' },
  { name: 'either', in: 'y', outs: ['x', 'y'] },
];

function echoing() {
  const source = { data: 'cases.json', name: '${name}', input: '${in}', output: '${out}', outputs: '${outs}' };
  const mine = { command: ['node', '-e', 'process.stdin.pipe(process.stdout)'] };
  const made = project({
    'conformance.yaml': { suites: [source], implementations: { mine }, 'known-failures': 'known.yaml' },
    'cases.json': CASES,
    'known.yaml': '',
  });
  return { ...made, run: (...args) => conform(args, made) };
}

test('cases in a data file fail at their line, run again, and can be known failures', async () => {
  const { run, read } = echoing();
  const first = await run();
  expect(statuses(first.results)).toEqual({ 'a*': 'passed', wrong: 'failed', either: 'passed' });
  expect(first).toMatchObject({ code: 1, stdout: expect.stringContaining('cases.json:7') });
  expect(statuses((await run('--failed', '--update-known-failures')).results)).toHaveProperty('wrong');
  expect(read('known.yaml')).toContain('cases.json > wrong');
  expect((await run('cases.json')).code).toBe(0);
});

test('--update leaves a data file alone, and says why', async () => {
  const { run, read } = echoing();
  const before = read('cases.json');
  const { code, stdout, stderr } = await run('--update');
  expect(code).toBe(1);
  expect(stdout + stderr).toContain('data file');
  expect(read('cases.json')).toEqual(before);
});
