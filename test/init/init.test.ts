import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { conform } from '../support/cli.js';
import { project } from '../support/project.js';
import { ROGUE } from '../support/rogue.js';
import { LANGUAGES, needTools } from '../support/toolchains.js';

describe.each(Object.keys(LANGUAGES))('in %s', (language) => {
  test.for([
    [[], 3],
    [['--preset', 'terrace'], 300],
  ])('init %j passes at once', async ([args, leastCases], context) => {
    needTools(context, ...LANGUAGES[language]);
    const made = project();
    expect((await conform(['init', '--lang', language, ...args], made)).code).toBe(0);
    const { code, stdout, stderr, results } = await conform([], made);
    expect(code, stdout + stderr).toBe(0);
    expect(results.cases.length).toBeGreaterThanOrEqual(leastCases);
    expect(results.implementations).toMatchObject([{ version: expect.stringMatching(/\w/) }]);
  });
});

test('writes nothing when one file is in the way', async () => {
  const made = project({ 'conformance/js/driver.mjs': 'mine' });
  expect(await conform(['init'], made)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('driver.mjs: this already exists'),
  });
  expect([readdirSync(made.cwd), made.read('conformance/js/driver.mjs')]).toEqual([['conformance'], 'mine']);
});

test("--command puts an existing program under a preset's suites", async () => {
  const made = project();
  await conform(
    ['init', '--preset', 'terrace', '--command', `node "${ROGUE}" persistent`, '--protocol', 'persistent'],
    made,
  );
  const { code, results } = await conform(['linedata:tabs', '--bail'], made);
  expect([code, results.implementations.map(({ name }) => name)]).toEqual([1, ['mine']]);
});

test('a mistyped language suggests the nearest', async () => {
  expect(await conform(['init', '--lang', 'pyhton'], project())).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('"python"'),
  });
});
