import { expect, test } from 'vitest';
import { statuses } from '../support/cli.js';
import { listing, rogueProject } from '../support/rogue.js';
import { expectNeverRan, expectRefusals, refusingProject } from './never-ran.js';

const TYPO = { command: 'node typo.js' };

test.for([[['bad/empty.txt']], [['--shard', '1/1']]])('a missing script refuses nothing, given %j', ([args]) =>
  expectNeverRan(refusingProject(TYPO.command), /Cannot find module.*typo\.js/, args),
);

test('a script that does not parse refuses nothing', () =>
  expectNeverRan(refusingProject('node main.js', { 'main.js': 'const = ;' }), /SyntaxError/));

test('an uncaught exception is a refusal', () =>
  expectRefusals(refusingProject('node main.js', { 'main.js': "JSON.parse(require('fs').readFileSync(0))" })));

test('a refusal that reads like a failure to start counts, if it depends on the input', () => {
  const script = "const name = String(require('fs').readFileSync(0)); require('./' + name + '.template');";
  return expectRefusals(refusingProject('node main.js', { 'main.js': script }));
});

test('two programs that never ran do not agree, and known failures cannot record them', async () => {
  const suite = '#schema test\ndescribe Open\n it a\n  input a\n';
  const project = rogueProject(suite, { ref: TYPO, mine: TYPO }, { reference: 'ref', 'known-failures': 'known.yaml' });
  const { code, results } = await project.run(['--update-known-failures']);
  expect({ code, problems: results.implementations.map(({ problem }) => problem.kind) }).toEqual({
    code: 1,
    problems: ['no-start', 'no-start'],
  });
  expect(project.read('known.yaml')).toBe('');
});

test('a module that only one key lacks fails the cases of that key, which can be listed', async () => {
  const suite = '#schema test\ndescribe K\n it good\n  key read\n  accept\n it bad\n  key write\n  reject\n';
  const files = { 'main.js': "if (process.argv[2] === 'write') require('nosuch');", 'known.yaml': listing(['bad']) };
  const project = rogueProject(suite, { mine: { command: 'node main.js' } }, {}, files);
  expect(statuses((await project.run()).results)).toEqual({ good: 'passed', bad: 'error' });
  expect((await project.run(['--known-failures', 'known.yaml'])).code).toBe(0);
});
