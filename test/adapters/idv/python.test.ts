import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { needTools } from '../../support/toolchains.js';

const cwd = new URL('../../../adapters/idv/python/', import.meta.url);

test("the Python IDV library's unit tests pass", (context) => {
  needTools(context, 'python3');
  const { status, stderr } = spawnSync('python3', ['-B', '-m', 'unittest', 'test_idv'], { cwd, encoding: 'utf8' });
  expect(stderr).toMatch(/Ran [1-9]\d* tests.*\n\nOK/);
  expect(status).toBe(0);
});

test("its README's example prints what the README says", (context) => {
  needTools(context, 'python3');
  const [, example, printed] = /```python\n(.*?)```.*?```text\n(.*?)```/s.exec(
    readFileSync(new URL('README.md', cwd), 'utf8'),
  );
  const ran = spawnSync('python3', ['-B', '-'], { cwd, input: example, encoding: 'utf8' });
  expect(ran).toMatchObject({ status: 0, stdout: printed });
});
