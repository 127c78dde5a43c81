import { describe, expect, test } from 'vitest';
import { statuses } from '../support/cli.js';
import { LEAD_IN, notPassed, numbered, outcomeOf, rogue, rogueProject } from '../support/rogue.js';

test('a driver that is slow to start is told to raise the timeout, and then passes', async () => {
  const project = rogueProject(numbered('case', 50), { mine: rogue('persistent', { timeout: 300 }) });
  const { code, stdout } = await project.run([], { START: 'slow' });
  expect({ code, processes: project.logged('pid').length }).toEqual({ code: 1, processes: 1 });
  expect(stdout).toContain('no greeting within 5,000 ms. If it needs longer to start, raise the timeout');
  expect((await project.run(['--timeout', '30000'], { START: 'slow' })).code).toBe(0);
});

test('a driver that does not exit keeps its verdicts, with a warning', async () => {
  const project = rogueProject(['a', 'b']);
  const { code, stdout } = await project.run([], { START: 'linger' });
  expect({ code, stdout }).toEqual({ code: 0, stdout: expect.stringContaining('did not exit') });
  await expect.poll(project.leftovers).toEqual([]);
});

describe.each(['persistent', 'buffered'])('state that leaks in a %s driver', (mode) => {
  test.for([
    ['then-wrong', 'failed'],
    ['then-exit', 'crashed'],
    ['then-hang', 'timeout'],
  ])('is named when it makes a case do "%s"', async ([victim, status]) => {
    const inputs = [...LEAD_IN, 'poison', 'between', victim, ...numbered('after', 9)];
    const { code, results, stdout } = await rogueProject(inputs, { mine: rogue(mode, { timeout: 1500 }) }).run([
      '--jobs',
      '1',
    ]);
    expect(outcomeOf(results, victim)).toMatchObject({ status, passesAlone: true });
    expect(Object.values(statuses(results)).filter((other) => other !== 'passed')).toEqual([status]);
    expect({ code, stdout }).toEqual({ code: 1, stdout: expect.stringContaining('state is leaking') });
  });
});

test('a slow driver is spread over idle cores, with the same results', async () => {
  const project = rogueProject([...numbered('slow 60', 80), 'wrong']);
  const alone = await project.run(['--jobs', '1']);
  const startsAlone = project.logged('pid').length;
  const spread = await project.run(['--jobs', '4']);
  expect(project.logged('pid').length - startsAlone).toBeGreaterThan(startsAlone);
  expect(spread.results.cases).toEqual(alone.results.cases);
});

test('a driver that ends badly after any case is not searched to the end', async () => {
  const project = rogueProject(numbered('case', 300));
  const { code, results } = await project.run(['--jobs', '1'], { ALWAYS: 'exit-at-end' });
  expect({ code, message: results.implementations[0].problem.message }).toEqual({
    code: 1,
    message: expect.stringContaining('stopped after 10'),
  });
  expect(project.logged('pid').length).toBeLessThan(40);
});

test('a bad exit that does not come again fails the run, and no case', async () => {
  const env = { SCRIPT: JSON.stringify({ b: { does: 'exit-at-end', once: true } }) };
  const { code, results } = await rogueProject(['a', 'b', 'c']).run([], env);
  expect({ code, statuses: Object.values(statuses(results)) }).toEqual({
    code: 1,
    statuses: ['passed', 'passed', 'passed'],
  });
  expect(results.implementations[0].problem.message).toContain('did not happen again');
});

test.for([1, 2])('a leak is not confused with a crash of the same status, %i cases on', async (distance) => {
  const inputs = ['exit-at-end', 'a', 'b', 'c'];
  const env = { SCRIPT: JSON.stringify({ [inputs[distance]]: { does: 'exit 23', after: inputs[distance - 1] } }) };
  const { results } = await rogueProject(inputs).run([], env);
  expect(notPassed(results)).toEqual({ 'exit-at-end': 'crashed', [inputs[distance]]: 'crashed' });
});

test('a driver that prints after every frame is given up on', async () => {
  const project = rogueProject(numbered('case', 300));
  const { results } = await project.run([], { ALWAYS: 'print-after' });
  expect(results.implementations[0].problem.kind).toBe('gave-up');
  expect(project.logged('pid').length).toBeLessThan(80);
});
