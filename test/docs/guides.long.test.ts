import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ROOT } from '../support/cli.js';
import { project } from '../support/project.js';
import { needTools } from '../support/toolchains.js';
import { followPage, linkCommand } from './examples.js';

/** The files that a page takes for granted. Every other guide starts where the tutorial ends. */
const OWN_PROJECTS = {
  'README.md': {
    'tests/valid/digits.json': '{"pi": 3.14159265358979323846}\n',
    'tests/valid/digits.out': '{"pi": 3.14159265358979323846}\n',
    'tests/valid/empty.json': '{}\n',
    'tests/valid/empty.out': '{}\n',
    'tests/invalid/open.json': '{\n',
  },
  'docs/guides/existing-suites.md': {
    'tests/empty.txt': '',
    'tests/empty.out': '',
    'tests/nested.txt': 'a',
    'tests/nested.out': 'a',
    'tests/draft-dates.txt': 'a',
  },
  'docs/guides/presets.md': {},
  'docs/guides/versions.md': {},
};
const GUIDES = readdirSync(join(ROOT, 'docs/guides')).map((name) => `docs/guides/${name}`);

describe.runIf(process.platform !== 'win32')('each page prints what it shows', () => {
  test.for(Object.keys(OWN_PROJECTS))('%s', async (page, context) => {
    needTools(context, 'python3');
    const made = project(OWN_PROJECTS[page]);
    linkCommand(made);
    expect(await followPage(page, made)).toBeGreaterThan(0);
  });

  test('the guides that go on from the tutorial', async (context) => {
    needTools(context, 'python3', 'go');
    const tutorial = project();
    linkCommand(tutorial);
    await followPage('docs/tutorial.md', tutorial);
    for (const page of GUIDES.filter((guide) => !(guide in OWN_PROJECTS))) {
      const made = project();
      cpSync(tutorial.cwd, made.cwd, { recursive: true });
      expect(await followPage(page, made), page).toBeGreaterThan(0);
    }
  });
});
