import { expect, test } from 'vitest';
import { outcomeOf, rogueProject } from '../support/rogue.js';

test('a function whose string is not JSON is told of output-as, which mends it', async () => {
  const suite = '#schema test\ndescribe G\n it a\n  input word\n  output "word"\n  compare json\n';
  const js = './lib.mjs:echo';
  const files = { 'lib.mjs': 'export const echo = (text) => text;' };
  const { results } = await rogueProject(suite, { mine: { js }, mended: { js, 'output-as': 'json' } }, {}, files).run();
  expect(outcomeOf(results, 'a').message).toMatch(/not JSON.*set "output-as: json"/);
  expect(outcomeOf(results, 'a', 'mended').status).toBe('passed');
});

test('a refusal that misses its message or pattern is shown with its colour codes and tabs', async () => {
  const cases = { message: 'reject', pattern: 'reject error: bad', accept: 'output a' };
  const suite = Object.entries(cases).map(([name, expects]) => ` it ${name}\n  input a\n  ${expects}\n`);
  const command = ['node', '--eval', String.raw`console.error('\x1b[31merror:\x1b[0m bad\tinput'); process.exit(1)`];
  const files = { 'messages.yaml': { 'a.tce > G > message': 'error: bad' } };
  const mine = { command, messages: 'messages.yaml' };
  const { stdout, results } = await rogueProject(
    `#schema test\ndescribe G\n${suite.join('')}`,
    { mine },
    {},
    files,
  ).run();
  const stderr = String.raw`\x1b[31merror:\x1b[0m bad\tinput`;
  expect(outcomeOf(results, 'message')).toMatchObject({ status: 'failed', stderr });
  expect(outcomeOf(results, 'pattern')).toMatchObject({ status: 'failed', stderr });
  expect(stdout).toContain(stderr);
  // Where the wording does not count, the codes are only noise.
  expect(outcomeOf(results, 'accept')).toMatchObject({ status: 'failed', stderr: 'error: bad    input' });
});
