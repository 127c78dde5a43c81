import { expect, test } from 'vitest';
import { statuses } from '../support/cli.js';
import { numbered, rogue, rogueProject } from '../support/rogue.js';

test('one process answers every case, and its greeting gives the version', async () => {
  const project = rogueProject(numbered('case', 500));
  const { code, results } = await project.run(['--jobs', '1']);
  expect({ code, processes: project.logged('pid').length, version: results.implementations[0].version }).toEqual({
    code: 0,
    processes: 1,
    version: 'rogue 1.0',
  });
});

test.for([
  ['die', 'exited with status 3'],
  ['decline', 'mine: there is no module "x"\n'],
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
  const { code, results } = await rogueProject(numbered('case', 3)).run([], { ALWAYS: 'error' });
  expect({ code, statuses: new Set(Object.values(statuses(results))) }).toEqual({
    code: 1,
    statuses: new Set(['error']),
  });
});

test('a driver that ends badly whatever it is asked keeps its verdicts, with a warning', async () => {
  const { code, stdout } = await rogueProject(['a', 'b']).run([], { START: 'sour' });
  expect({ code, stdout }).toEqual({ code: 0, stdout: expect.stringContaining('ends badly') });
});

test('--isolate gives every case its own process', async () => {
  const project = rogueProject(['poison', 'then-wrong', 'c']);
  expect({ code: (await project.run(['--isolate'])).code, processes: project.logged('pid').length }).toEqual({
    code: 0,
    processes: 3,
  });
});
