import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runScript } from './script.js';

test("the README's example prints what the README says", () => {
  const readme = readFileSync(new URL('../../../reference/terrace/README.md', import.meta.url), 'utf8');
  const [, example, printed] = /```js\n(.*?)```\s*```text\n(.*?)```/s.exec(readme);
  expect(runScript(example)).toMatchObject({ status: 0, stdout: printed });
});
