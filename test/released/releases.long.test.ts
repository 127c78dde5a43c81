// Builds each release from this repository's history, and holds the working tree to what it does.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { ROOT } from '../support/cli.js';
import { temporaryFolder } from '../support/project.js';
import { LANGUAGES, needTools, skipFor } from '../support/toolchains.js';
import { CORRECTIONS } from './corrections.js';
import { capitals, config, FLAWED, known, suite, UPPER } from './parts.js';
import { PROJECTS } from './projects.js';
import { buildRelease, hasReleases, RELEASES } from './releases.js';
import { openSession } from './session.js';

const scratch = temporaryFolder();
const homes = new Map();

beforeAll(async () => {
  if (!(await hasReleases())) return;
  for (const release of RELEASES) homes.set(release, await buildRelease(release, scratch));
});
beforeEach((context) => {
  if (homes.size === 0) skipFor(context, 'the git history (git fetch --unshallow)');
});
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

/** All releases share one cache, as they do on the machine of a user who upgrades. */
const open = (project, home) => openSession(project, home, join(scratch, 'cache'));

/** Does a project's steps under a release, and in another copy under the working tree. */
async function underBoth(project, release, context) {
  needTools(context, ...(project.tools ?? []));
  const home = homes.get(release);
  const [old, current] = [open(project, home), open(project, ROOT)];
  const [before, now] = await Promise.all([project.steps(old, home), project.steps(current, home)]);
  return { before, now, old, current, log: [...old.log, ...current.log].join('\n') };
}

describe.for(RELEASES)('%s', (release) => {
  const projects = PROJECTS.filter(({ only = release }) => only === release);
  test.for(projects.map((project) => [project.name, project]))('agrees on %s', async ([, project], context) => {
    const { before, now, old, current, log } = await underBoth(project, release, context);
    expect(
      before.map(({ code }) => code),
      log,
    ).toEqual(project.codes);
    expect(now, log).toEqual(before);

    if (!old.hasResults()) return;
    expect(await current.command(['compare', old.path('reports'), 'reports'])).toMatchObject({ code: 0 });
    expect(await current.run(['report', old.path('reports')], { out: 'again' })).toMatchObject({ code: 0 });
  });

  const corrections = CORRECTIONS.filter(({ wrongIn }) => wrongIn.includes(release));
  test.for(corrections.map((one) => [one.heading, one]))('is corrected: %s', async ([, correction], context) => {
    const { before, now, log } = await underBoth(correction, release, context);
    expect({ before, now }, log).toMatchObject({ before: correction.before, now: correction.now });
    expect(now).not.toEqual(before);
  });

  const settled = CORRECTIONS.filter(
    ({ wrongIn, since = RELEASES[0] }) =>
      RELEASES.indexOf(release) >= RELEASES.indexOf(since) && !wrongIn.includes(release),
  );
  test.for(settled.map((one) => [one.heading, one]))('was right already: %s', async ([, correction], context) => {
    const { before, now, log } = await underBoth(correction, release, context);
    expect(now, log).toEqual(before);
  });

  const languages = release === '9ac69ea' ? LANGUAGES : { ...LANGUAGES, java: ['javac'] };
  test.for(Object.keys(languages))('made a project in %s with init that still runs', async (language, context) => {
    needTools(context, ...languages[language]);
    const { command, run, log } = open({}, homes.get(release));
    expect(await command(['init', '--lang', language])).toMatchObject({ code: 0 });
    const before = await run();
    expect(before, log.join('\n')).toMatchObject({ code: 0, verdicts: { length: 3 } });
    expect(await run([], { by: ROOT }), log.join('\n')).toEqual(before);
  });

  test.for([...Object.keys(LANGUAGES).map((language) => ['terrace', language]), ['idv', 'python']])(
    'made a project for the %s preset in %s that passes the cases that it passed',
    async ([preset, language], context) => {
      needTools(context, ...LANGUAGES[language]);
      const { command, run, log } = open({}, homes.get(release));
      expect(await command(['init', '--preset', preset, '--lang', language])).toMatchObject({ code: 0 });
      const before = await run();
      expect(before, log.join('\n')).toMatchObject({ code: 0 });
      const now = new Set((await run([], { by: ROOT })).verdicts);
      const corrected = corrections.flatMap(({ changedCases = [] }) => changedCases.filter(({ of }) => of === preset));
      expect(before.verdicts.filter((verdict) => !now.has(verdict))).toEqual(
        corrected.map(({ id }) => `${id}: mine passed`),
      );
    },
  );

  test.for(['terrace', 'idv', 'editorconfig'])('has no id in the %s preset that is gone', async (preset) => {
    const { command } = open({}, ROOT);
    const idsBy = async (by) => (await command(['list', '--preset', preset], { by })).stdout.split('\n');
    const [before, now] = [await idsBy(homes.get(release)), new Set(await idsBy(ROOT))];
    expect(before.length).toBeGreaterThan(50);
    expect(before.filter((id) => !now.has(id))).toEqual([]);
  });

  test('wrote shards and runs of one language that merge with those of the working tree', async () => {
    // The first release's corpora merge only with its own, which is among the corrections.
    const suites = release === '9ac69ea' ? ['test'] : ['test', { inputs: 'c/*.in', 'output-extension': '.out' }];
    const files = {
      ...config({ sound: UPPER, flawed: FLAWED }, { suites, 'known-failures': 'known.yaml' }),
      'c/a.in': 'a',
      'c/a.out': 'A',
      ...known('flawed', '* > ab'),
      'test/a.tce': capitals('a', 'ab', 'b', 'c', 'd', 'e', 'f'),
    };
    const { run } = open({ files }, ROOT);
    const by = homes.get(release);
    const whole = await run([], { by });
    expect(whole).toMatchObject({ code: 1, verdicts: expect.arrayContaining(['a.tce > S > b: flawed failed']) });
    for (const [first, second] of [
      ['--shard=1/2', '--shard=2/2'],
      ['--lang=sound', '--lang=flawed'],
    ]) {
      await run([first], { by, out: 'old' });
      await run([second], { out: 'new' });
      expect(await run(['merge', 'old', 'new'])).toEqual(whole);
      expect(await run(['merge', 'old', 'new'], { by })).toEqual(whole);
    }
  });

  test.for([{ suites: ['test'] }, { suites: ['test', { inputs: 'c/*' }] }])(
    'wrote results that are no better where only the reference answers, with $suites.length sources',
    async ({ suites }) => {
      const files = {
        ...config({ mine: UPPER }, { suites, reference: 'mine' }),
        'test/a.tce': suite({ open: ['input a'], stated: ['input b', 'output B'] }),
        'c/a': 'a',
      };
      const { run, command } = open({ files }, ROOT);
      await run([], { by: homes.get(release), out: 'base' });
      expect((await run()).verdicts).toContain('a.tce > S > open: mine skipped');
      expect(await command(['compare', 'base', 'reports'])).toMatchObject({ code: 0 });
    },
  );

  test('wrote results against which compare finds a lost expectation', async () => {
    // The first release's results do not say whether the cases beside a corpus have changed.
    const suites = release === '9ac69ea' ? ['test'] : ['test', { inputs: 'c/*' }];
    const files = {
      ...config({ mine: UPPER }, { suites, reference: 'mine' }),
      'test/a.tce': capitals('a', 'b'),
      'c/a': 'a',
    };
    const { run, command, write } = open({ files }, ROOT);
    await run([], { by: homes.get(release), out: 'base' });
    write('test/a.tce', suite({ a: ['input a'], b: ['input b', 'output B'] }));
    await run();
    expect(await command(['compare', 'base', 'reports'])).toMatchObject({
      code: 1,
      stdout: expect.stringContaining('mine: a.tce > S > a'),
    });
  });

  test('wrote results against which compare finds a regression', async () => {
    const { run, command, write } = open(
      { files: { ...config({ mine: UPPER }), 'test/a.tce': capitals('a', 'b') } },
      ROOT,
    );
    await run([], { by: homes.get(release), out: 'base' });
    write('conformance.yaml', config({ mine: FLAWED })['conformance.yaml']);
    await run();
    expect(await command(['compare', 'base', 'reports'])).toMatchObject({
      code: 1,
      stdout: expect.stringContaining('mine: a.tce > S > b'),
    });
  });
});
