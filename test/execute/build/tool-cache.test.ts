import { existsSync, readdirSync, renameSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { builtProject, incrementalProject } from './built-project.js';

async function cacheWithDownload(project) {
  const download = join(dirname((await project.prepare()).command[1]), 'download');
  writeFileSync(download, '');
  return download;
}

test('${cache} outlasts a new variable, a save and a build that fails', async () => {
  const project = incrementalProject({}, 'cat src/main; [ ! -e src/broken ] || exit 1; cat src/main');
  const download = await cacheWithDownload(project);
  await project.prepare({ UNRELATED: '1' });
  expect({ builds: project.builds(), compiles: project.compiles() }).toEqual({ builds: 2, compiles: 1 });

  project.write('src/main', 'saved');
  expect(await project.answer()).toBe('saved');
  project.write('src/broken', '');
  project.write('src/main', 'saved again');
  await expect(project.prepare()).rejects.toThrow('the build failed');
  await expect(project.prepare()).rejects.toThrow('the build failed');
  expect(existsSync(download)).toBe(true);
});

test('${cache} outlasts a save by an editor that keeps auto-saves and backups', async () => {
  const project = incrementalProject();
  project.write('src/#main#', 'half typed');
  const download = await cacheWithDownload(project);
  renameSync(project.path('src/main'), project.path('src/main~'));
  project.write('src/main', 'saved');
  rmSync(project.path('src/#main#'));
  expect(await project.answer()).toBe('saved');
  expect(existsSync(download)).toBe(true);
});

test.for([
  ['--rebuild', (project) => project.prepare({}, true)],
  [
    'another build command',
    (project) => {
      project.configure({ build: ['touch', '${cache}/answer'] });
      return project.prepare();
    },
  ],
  [
    'a source that is removed',
    (project) => {
      rmSync(project.path('src/part'));
      return project.prepare();
    },
  ],
  [
    'a new source that looks old',
    (project) => {
      project.write('src/old', '');
      utimesSync(project.path('src/old'), 1e9, 1e9);
      return project.prepare();
    },
  ],
])('%s empties ${cache}', async ([, change]) => {
  const project = incrementalProject();
  project.write('src/part', '');
  const download = await cacheWithDownload(project);
  await change(project);
  expect(readdirSync(dirname(download))).toEqual(['answer']);
});

test('${build} stays new and empty beside ${cache}', async () => {
  const project = builtProject('ls "$0" "$KEPT" | grep -c left; touch "$0/left" "$KEPT/left"');
  project.configure({ env: { KEPT: '${cache}' } });
  expect(await project.answer()).toBe('0\n');
  expect(await project.answer({ UNRELATED: '1' })).toBe('1\n');
});

test('a program without a build has ${cache} too, until --rebuild', async () => {
  const command = ['sh', '-c', 'printf x >> "$0/runs"; cat "$0/runs"', '${cache}'];
  const project = builtProject('', {}, { build: undefined, command });
  await project.answer();
  expect(await project.answer()).toBe('xx');
  await project.prepare({}, true);
  expect(await project.answer()).toBe('x');
});

test("a script's own variable called cache is left to it", async () => {
  expect(await builtProject('cache=mine; echo "${cache}"').answer()).toBe('mine\n');
  expect(await builtProject('echo "${cache}"').answer({ cache: 'given' })).toBe('given\n');
});
