import { expect, test } from 'vitest';
import { rogue, rogueProject } from './support/rogue.js';
import { underVitest } from './support/under-vitest.js';

test("vitest shows the run's warnings", () => {
  const suite = '#schema test\ndescribe G\n it a\n  input refuse\n  reject\n';
  expect(underVitest(rogueProject(suite))).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('warning: mine accepted nothing'),
  });
});

test('under vitest -t, a fault that belongs to no case fails the selected ones', () => {
  const script = JSON.stringify({ 'keep 1': { does: 'exit-at-end', once: true } });
  const project = rogueProject(['keep 1', 'keep 2'], { mine: rogue('persistent', { env: { SCRIPT: script } }) });
  const { status, tests } = underVitest(project, '-t', 'keep');
  expect(status).toBe(1);
  expect(tests.map((one) => one.status)).toEqual(['failed', 'failed', 'skipped']);
  expect(tests[0].failureMessages[0]).toContain('no case can be named');
});
