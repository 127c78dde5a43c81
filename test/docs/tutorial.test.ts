import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { commandsIn } from '../package/tools.js';
import { project } from '../support/project.js';
import { needTools } from '../support/toolchains.js';
import { followPage, linkCommand } from './examples.js';

test.runIf(process.platform !== 'win32')('the tutorial prints what it shows, and ends in a gate', async (context) => {
  needTools(context, 'python3');
  const made = project();
  linkCommand(made);
  expect(await followPage('docs/tutorial.md', made)).toBeGreaterThan(5);

  const { steps } = parse(made.read('.github/workflows/conformance.yml')).jobs.conformance;
  const gate = () => commandsIn(made.cwd)({ reject: false })`sh -c ${steps.at(-1).run}`;
  expect(await gate()).toMatchObject({ exitCode: 0 });
  made.write('strict.py', 'from json import loads\n');
  expect(await gate()).toMatchObject({ exitCode: 1, stdout: expect.stringContaining('refuses NaN') });
});
