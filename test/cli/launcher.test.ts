import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { rogue, rogueProject } from '../support/rogue.js';

test('what is cached to start sooner is made again when it is damaged, and never outlives an edit', async () => {
  const project = rogueProject(['a']);
  await project.run();
  for (const folder of ['.cache/compiled', '.cache/yaml-1'].map(project.path)) {
    expect(readdirSync(folder)).toHaveLength(1);
    writeFileSync(join(folder, readdirSync(folder)[0]), 'damaged');
  }
  expect(await project.run()).toMatchObject({ code: 0, stderr: '' });
  project.write('conformance.yaml', {
    suites: ['test'],
    implementations: { mine: rogue('oneshot', { env: { SUFFIX: '!' } }) },
  });
  expect((await project.run()).code).toBe(1);
});

test('a run with nothing to build needs no cache', async () => {
  const project = rogueProject(['a']);
  expect((await project.run([], { TERRACE_CONFORM_CACHE: project.path('test/a.tce/cache') })).code).toBe(0);
});
