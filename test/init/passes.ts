import { expect } from 'vitest';
import { conform } from '../support/cli.js';
import { project } from '../support/project.js';
import { LANGUAGES, needTools } from '../support/toolchains.js';

/** Runs init in a new project, and then the project. Returns it. */
export async function expectToPassAtOnce(context, language, args, leastCases) {
  needTools(context, ...({ ...LANGUAGES, java: ['javac'] }[language] ?? []));
  const made = project();
  expect((await conform(['init', '--lang', language, ...args], made)).code).toBe(0);
  const { code, stdout, stderr, results } = await conform([], made);
  expect(code, stdout + stderr).toBe(0);
  expect(results.cases.length).toBeGreaterThanOrEqual(leastCases);
  expect(results.implementations).toMatchObject([{ version: expect.stringMatching(/\w/) }]);
  return made;
}
