import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runScript } from './terrace/script.js';

test.each(['terrace', 'idv'])("the example in %s's README prints what the README says", (library) => {
  const readme = readFileSync(new URL(`../../reference/${library}/README.md`, import.meta.url), 'utf8');
  const [, example, printed] = /```js\n(.*?)```\s*```text\n(.*?)```/s.exec(readme);
  expect(runScript(example)).toMatchObject({ status: 0, stdout: printed });
});
