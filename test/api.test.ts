import { expect, test } from 'vitest';
import * as api from '../harness/index.js';
import { statuses } from './support/cli.js';
import { echoSuite, rogue, rogueProject } from './support/rogue.js';
import { underVitest } from './support/under-vitest.js';

test('exports only what is promised', () => {
  expect(Object.keys(api).sort()).toEqual(['ConformError', 'isGreen', 'loadSuites', 'runConformance']);
});

test('loads suites, runs them, and rejects what cannot be trusted', async () => {
  const { path } = rogueProject(['a', 'wrong']);
  const config = path('conformance.yaml');
  expect((await api.loadSuites({ config, grep: 'wr' })).map(({ id }) => id)).toEqual(['a.tce > Echo > wrong']);
  expect(await api.loadSuites([path('test')])).toHaveLength(2);
  const results = await api.runConformance({ config });
  expect(api.isGreen(results)).toBe(false);
  expect(statuses(results)).toEqual({ a: 'passed', wrong: 'failed' });
  await expect(api.runConformance({ config, keys: ['absent'] })).rejects.toBeInstanceOf(api.ConformError);
});

test('under vitest each case and implementation is a test, and a stale entry fails one', () => {
  const known = {
    'k.yaml': {
      two: [
        { case: '*wrong', reason: 'r' },
        { case: 'gone', reason: 'r' },
      ],
    },
  };
  const { status, tests } = underVitest(
    rogueProject(['a', 'wrong'], { one: rogue(), two: rogue() }, { 'known-failures': 'k.yaml' }, known),
  );
  expect(status).toBe(1);
  expect(tests.map((one) => one.status)).toEqual(['passed', 'failed', 'passed', 'passed', 'skipped', 'failed']);
  expect(tests[1].failureMessages[0]).toMatch(/test\/a.tce:6.*something else/s);
});

test('under vitest the tests share a process, and -t spares the other cases', () => {
  const project = rogueProject(echoSuite(['keep 1', 'keep 2', 'drop']), { one: rogue(), two: rogue() });
  expect(underVitest(project, '-t', '^one .*keep').status).toBe(0);
  expect(project.logged('pid').length).toBe(1);
  expect(project.logged('case')).toEqual(['keep', 'keep']);
});
