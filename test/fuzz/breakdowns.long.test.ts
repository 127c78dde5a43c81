import { isUtf8 } from 'node:buffer';
import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { conform } from '../support/cli.js';
import { needTools } from '../support/toolchains.js';
import { WRITTEN, withBugs } from './support.js';

test.for([
  ['a crash', 'if (text.includes("\\u2028")) process.exit(3)', '\u2028', 'crashed', '20000'],
  ['a bad exit at the end', 'if (text.includes("$&")) process.exitCode = 23', '$&', 'crashed', '20000'],
  ['a hang', 'while (text.includes("\\v"));', '\v', 'timeout', '1500'],
])('shrinks %s', async ([, bug, minimal, status, timeout]) => {
  const project = withBugs({ ref: '', mine: bug });
  await project.fuzz('--timeout', timeout);
  expect(project.inputs()).toEqual([minimal]);
  const { results } = await project.run([WRITTEN]);
  expect(results.cases[0].results).toMatchObject({ ref: { status: 'passed' }, mine: { status } });
});

test('one that hangs on large inputs is still given small ones', async () => {
  const project = withBugs({ ref: '', mine: 'while (text.length > 3000); text = text.replace("\\0", "")' });
  const { stdout } = await project.fuzz('--timeout', '1500', '--shrink-time', '15');
  expect(stdout).toMatch(/mine broke down on large inputs.*Tried 1,000 inputs/s);
  expect(project.inputs()).toContain('\0');
});

test('inputs are UTF-8 unless asked, and then only breaking down counts', async () => {
  const isBroken = '!Buffer.from(text).equals(input)';
  const differs = withBugs({ ref: '', mine: `if (${isBroken}) text = "other"` });
  expect(await differs.fuzz('--bytes')).toMatchObject({ code: 0 });
  expect(existsSync(differs.path(WRITTEN))).toBe(false);
  const crashes = withBugs({ ref: '', mine: `if (${isBroken}) process.exit(3)` });
  expect((await crashes.fuzz()).code).toBe(0);
  expect((await crashes.fuzz('--bytes')).code).toBe(1);
  expect(crashes.found().map(({ input }) => ({ isUtf8: isUtf8(input), length: input.length }))).toEqual([
    { isUtf8: false, length: 1 },
  ]);
  expect((await crashes.run([WRITTEN, '--lang', 'ref'])).code).toBe(0);
});

test.for([
  ['terrace', ['cc', 'python3', 'go', 'cargo']],
  ['idv', ['python3']],
])('the bundled %s libraries agree on a short seeded run', async ([preset, tools], context) => {
  needTools(context, ...tools);
  const flags = ['--seed', '1', '--runs', '10000', '--bytes', '--timeout', '20000'];
  const { code, stdout } = await conform(['fuzz', '--preset', preset, ...flags]);
  expect(code, stdout).toBe(0);
});

test('Ctrl-C writes what has been found', async () => {
  const project = withBugs({ ref: '', mine: 'text = text.replace("\\t", "")' });
  const { child, output, done } = project.start(['fuzz', '--seed', '7', '--time', '100', '--timeout', '20000']);
  await expect.poll(() => output.stderr, { timeout: 90_000 }).toMatch(/[1-9][\d,]* with a failure/);
  child.kill('SIGINT');
  expect(await done).toMatchObject({ code: 130, stdout: expect.stringContaining('interrupted') });
  expect(project.inputs()).toEqual([expect.stringContaining('\t')]);
});
