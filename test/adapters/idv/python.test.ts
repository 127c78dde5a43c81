import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { needTools } from '../../support/toolchains.js';

test("the Python IDV library's unit tests pass", (context) => {
  needTools(context, 'python3');
  const cwd = new URL('../../../adapters/idv/python', import.meta.url);
  const { status, stderr } = spawnSync('python3', ['-B', '-m', 'unittest', 'test_idv'], { cwd, encoding: 'utf8' });
  expect(stderr).toMatch(/Ran [1-9]\d* tests.*\n\nOK/);
  expect(status).toBe(0);
});
