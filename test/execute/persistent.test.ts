import { describe, expect, test } from 'vitest';
import { statuses } from '../support/cli.js';
import { numbered, outcomeOf, rogue, rogueProject } from '../support/rogue.js';

test('one process answers every case, and its greeting gives the version', async () => {
  const project = rogueProject(numbered('case', 500));
  const { code, results } = await project.run(['--jobs', '1']);
  expect([code, project.logged('pid').length, results.implementations[0].version]).toEqual([0, 1, 'rogue 1.0']);
});

test.for([
  ['die', 'exited with status 3'],
  ['mute', 'no greeting within'],
  ['chatter', 'it printed "starting up"'],
])('a driver that does "%s" instead of greeting is started and reported once', async ([start, explanation]) => {
  const project = rogueProject(numbered('case', 50), {
    mine: rogue('persistent', { timeout: 300 }),
    other: rogue('persistent', { env: { START: '', LOG: '' } }),
  });
  const { code, results, stdout } = await project.run([], { START: start });
  expect(code).toBe(1);
  expect(project.logged('pid')).toHaveLength(1);
  expect(stdout.split(explanation)).toHaveLength(2);
  expect(new Set(Object.values(statuses(results, 'mine')))).toEqual(new Set(['error']));
  expect(new Set(Object.values(statuses(results, 'other')))).toEqual(new Set(['passed']));
  if (start === 'die') expect(stdout).toContain('last words');
});

test('a driver that answers "error" to everything is red, not skipped', async () => {
  const { code, results } = await rogueProject(numbered('case', 30)).run([], { ALWAYS: 'error' });
  expect([code, new Set(Object.values(statuses(results)))]).toEqual([1, new Set(['error'])]);
});

test('a driver that prints after every frame is given up on', async () => {
  const project = rogueProject(numbered('case', 300));
  const { results } = await project.run([], { ALWAYS: 'print-after' });
  expect(results.implementations[0].problem.kind).toBe('gave-up');
  expect(project.logged('pid').length).toBeLessThan(80);
});

test.for([
  ['linger', 'did not exit'],
  ['sour', 'ends badly'],
])('a driver that always does "%s" at the end keeps its verdicts, with a warning', async ([start, warning]) => {
  const project = rogueProject(['a', 'b']);
  const { code, stdout } = await project.run([], { START: start });
  expect([code, stdout]).toEqual([0, expect.stringContaining(warning)]);
  await expect.poll(project.leftovers).toEqual([]);
});

describe.each(['persistent', 'buffered'])('state that leaks in a %s driver', (mode) => {
  test.for([
    ['then-wrong', 'failed'],
    ['then-exit', 'crashed'],
    ['then-hang', 'timeout'],
  ])('is named when it makes a case do "%s"', async ([victim, status]) => {
    const inputs = ['poison', 'between', victim, ...numbered('after', 9)];
    const { code, results, stdout } = await rogueProject(inputs, { mine: rogue(mode, { timeout: 1500 }) }).run([
      '--jobs',
      '1',
    ]);
    expect(outcomeOf(results, victim)).toMatchObject({ status, passesAlone: true });
    expect(Object.values(statuses(results)).filter((other) => other !== 'passed')).toEqual([status]);
    expect([code, stdout]).toEqual([1, expect.stringContaining('state is leaking')]);
  });
});

test('--isolate gives every case its own process', async () => {
  const project = rogueProject(['poison', 'then-wrong', 'c']);
  expect([(await project.run(['--isolate'])).code, project.logged('pid').length]).toEqual([0, 3]);
});

test('a slow driver is spread over idle cores, with the same results', async () => {
  const project = rogueProject([...numbered('slow 60', 80), 'wrong']);
  const alone = await project.run(['--jobs', '1']);
  const startsAlone = project.logged('pid').length;
  const spread = await project.run(['--jobs', '4']);
  expect(project.logged('pid').length - startsAlone).toBeGreaterThan(startsAlone);
  expect(spread.results.cases).toEqual(alone.results.cases);
});
