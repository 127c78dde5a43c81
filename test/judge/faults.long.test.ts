import { expect, test, vi } from 'vitest';
import { WaitLimit } from '../../harness/judge/checker/wait-limit.js';
import { statuses } from '../support/cli.js';
import { outcomeOf, rogueProject } from '../support/rogue.js';
import { CASE, judgeWith, refusal } from './support.js';

const BACKTRACKING = '^(\\w+ ?)+$';
const WORDS = `${'several '.repeat(14)}!`;
const SUITE_FAULT = { status: 'error', blame: 'suite', message: expect.stringContaining('fault of the suite') };

/** A comparator that runs `code` when the answer is "bad", and passes equal texts. */
const misbehaving = (code) => `import { execFileSync } from 'node:child_process';
export default async (expected, actual) => { if (actual === 'bad') { ${code} } return expected === actual; };`;

const comparedSuite = (...inputs) =>
  `#schema test\ndescribe G\n compare ./c.mjs\n${inputs.map((input) => ` it ${input}\n  input ${input}\n  output ${input}\n`).join('')}`;

test.for([
  ['loops', 'for (;;);', /did not finish/],
  ['waits for ever', 'await new Promise(() => {});', /did not finish/],
  ['waits for a program', `execFileSync(process.execPath, ['-e', 'setInterval(() => {}, 1e3)']);`, /did not finish/],
  ['throws', 'null.x;', /threw: Cannot read/],
  ['throws what has no text', 'throw Object.create(null);', /threw/],
  ['returns nothing', 'return;', /returned undefined/],
  ['exits', 'process.exit(0);', /exited with status 0/],
  ['leaves a rejected promise', 'Promise.reject(new Error("late"));', /uncaught: late/],
  ['leaves a timer that throws', 'setTimeout(() => { throw new Error("late"); }, 20);', /uncaught: late/],
  ['leaves a timer that exits', 'setTimeout(() => process.exit(1), 20);', /exited with status 1/],
])('a comparator that %s costs only that case', async ([, code, message]) => {
  const { outcome } = await judgeWith(misbehaving(code), 'c.mjs', { waitMs: 1000 });
  const pairs = [
    ['a', 'a'],
    ['bad', 'bad'],
    ['b', 'b'],
    ['c', 'd'],
  ];
  const outcomes = await Promise.all(pairs.map((pair) => outcome(...pair)));
  expect(outcomes).toMatchObject([{ status: 'passed' }, SUITE_FAULT, { status: 'passed' }, { status: 'failed' }]);
  expect(outcomes[1].message).toMatch(message);
});

test('a pattern that backtracks costs only its case, in an output or a refusal', async () => {
  const { judge, outcome } = await judgeWith('regex', undefined, { waitMs: 1000 });
  const refusing = { ...CASE, compare: 'text', expectation: { kind: 'reject', pattern: new RegExp(BACKTRACKING) } };
  expect(
    await Promise.all([outcome(BACKTRACKING, WORDS), outcome(BACKTRACKING, 'a b'), judge(refusing, refusal(WORDS))]),
  ).toMatchObject([SUITE_FAULT, { status: 'passed' }, SUITE_FAULT]);
});

test('the wait shrinks with each hang, and code that keeps breaking is given up', () => {
  const waitLimit = new WaitLimit(10_000);
  const [hanging, other] = [/a/, /b/].map((pattern) => ({ kind: 'pattern', pattern }));
  let total = 0;
  for (let tried = 0; tried < 1000 && !waitLimit.faultIfGivenUp(hanging); tried++) {
    total += waitLimit.waitMs(0);
    waitLimit.noteHangOrExit(hanging, true);
  }
  expect(total).toBeLessThan(25_000);
  expect(waitLimit.faultIfGivenUp(hanging).kind).toBe('fault');
  expect(waitLimit.faultIfGivenUp(other)).toBeUndefined();
  waitLimit.noteResult(other, 400);
  expect(waitLimit.waitMs(0)).toBeGreaterThan(1000);
  expect(new WaitLimit(10_000).waitMs(60_000)).toBe(60_000);
});

test("no known failure excuses the suite's fault, and none is recorded for it", async () => {
  const known = 'mine:\n  - { case: "* > bad", reason: r }\n';
  const files = { 'test/c.mjs': misbehaving('throw new Error("a bug");'), 'known.yaml': known, 'empty.yaml': '' };
  const made = rogueProject(comparedSuite('good', 'bad'), undefined, { 'known-failures': 'known.yaml' }, files);
  const { code, results } = await made.run();
  expect(code).toBe(1);
  expect(outcomeOf(results, 'good').status).toBe('passed');
  expect(outcomeOf(results, 'bad')).toMatchObject(SUITE_FAULT);
  expect((await made.run(['--known-failures', 'empty.yaml', '--update-known-failures'])).code).toBe(1);
  expect(made.read('empty.yaml')).toBe('');
});

test('what a comparator prints goes to stderr, and a timer that it keeps does not hold up the end', async () => {
  const files = { 'test/c.mjs': misbehaving('console.log("looking"); setInterval(() => {}, 1000);') };
  const { code, stdout, stderr } = await rogueProject(comparedSuite('bad', 'good'), undefined, {}, files).run();
  expect(code).toBe(0);
  expect(stdout).not.toContain('looking');
  expect(stderr).toBe('looking\n');
});

test.skipIf(process.platform === 'win32').for(['SIGINT', 'SIGTERM'])(
  '%s ends a run whose comparator loops, and keeps the results so far',
  async (signal) => {
    const loop = `(await import('node:fs')).appendFileSync(process.env.LOG, 'pid ' + process.pid + '\\nloop \\n'); for (;;);`;
    const made = rogueProject(comparedSuite('good', 'bad'), undefined, {}, { 'test/c.mjs': misbehaving(loop) });
    const { child, done } = made.start(['--timeout', '600000']);
    await vi.waitUntil(() => made.logged('loop').length > 0, 60_000);
    child.kill(signal);
    expect((await done).code).toBeGreaterThan(128);
    expect(statuses(JSON.parse(made.read('reports/results.json')))).toEqual({ good: 'passed', bad: 'skipped' });
    await vi.waitUntil(() => made.leftovers().length === 0, 10_000);
  },
);
