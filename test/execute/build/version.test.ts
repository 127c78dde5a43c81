import { chmodSync } from 'node:fs';
import { expect, test } from 'vitest';
import { builtProject } from './built-project.js';

async function prepareWith(version) {
  const project = builtProject(
    'echo built 4.0',
    { 'version.sh': '#!/bin/sh\necho 2.0', VERSION: '3.0\n' },
    { version },
  );
  chmodSync(project.path('version.sh'), 0o755);
  return project.prepare();
}

test.for(['1.2.3', '1.10', 'v2', 'nightly', 'true', 'node 20', 'sh v5 --posix', 'our own build', "Ann's", 'a/b 0.8'])(
  'the version %s is text',
  async (text) => {
    expect(await prepareWith(text)).toMatchObject({ version: text, warnings: [] });
  },
);

test.for([
  ['node --version', process.version],
  ['./version.sh', '2.0'],
  ['cat VERSION', '3.0'],
  ['head -n 1 VERSION', '3.0'],
  ['cat ${build}/answer', 'built 4.0'],
  [['echo', '5.0'], '5.0'],
  [['sh', '-c', 'echo "warning 1" >&2; printf "Frob\\n\\033[1mversion 6\\033[0m\\nmore 7\\n"'], 'version 6'],
  [['sh', '-c', 'echo 8.0 >&2'], '8.0'],
])('the version %s is a command', async ([command, version]) => {
  expect(await prepareWith(command)).toMatchObject({ version, warnings: [] });
});

test.for([
  ['no-such-tool --version', 'could not start'],
  [['sh', '-c', 'echo 1.0; exit 3'], 'exited with status 3'],
  [['true'], 'printed nothing'],
])('the version command %s gives only a warning', async ([command, cause]) => {
  expect(await prepareWith(command)).toMatchObject({ version: undefined, warnings: [expect.stringContaining(cause)] });
});

test('${input} is left for each case to fill', async () => {
  const project = builtProject('true', {}, { command: ['cat', '${input}', '--file=${input}'] });
  expect((await project.prepare()).command.slice(1)).toEqual(['${input}', '--file=${input}']);
});
