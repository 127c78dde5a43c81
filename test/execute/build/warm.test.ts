import { chmodSync, utimesSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { builtProject } from './built-project.js';

const VITEST = {
  VITEST: 'true',
  VITEST_WORKER_ID: '3',
  NODE_ENV: 'test',
  MODE: 'test',
  TEST: 'true',
  DEV: '1',
  PROD: '',
};

test('a build serves every way of starting the command', async () => {
  const project = builtProject('cat src/main', { 'node_modules/.bin/other': '', 'tmp/yarn--17-0.5/sh': '' });
  chmodSync(project.path('tmp/yarn--17-0.5/sh'), 0o755);
  const path = (...folders) => [...folders.map(project.path), process.env.PATH].join(delimiter);
  const starts = [
    {},
    {
      PATH: path('node_modules/.bin'),
      npm_lifecycle_event: 'start',
      npm_config_yes: 'true',
      INIT_CWD: '/',
      COLOR: '1',
    },
    { PATH: path('tmp/yarn--17-0.5'), npm_execpath: 'yarn.js', NODE_PATH: project.path('node_modules/.pnpm/x') },
    { PATH: path('absent') + delimiter + process.env.PATH, SHLVL: '2', TMUX_PANE: '%4', SSH_TTY: 'x', TERM: 'xterm' },
    { CI: 'true', GITHUB_ACTION: '__run_2', GITHUB_OUTPUT: 'out_7', INPUT_SHARD: '1/2', FORCE_COLOR: '1' },
    VITEST,
  ];
  for (const env of starts) await project.prepare(env);
  expect(project.builds()).toBe(1);
});

test("a build inside vitest does not see vitest's variables", async () => {
  expect(await builtProject('echo "$NODE_ENV|$MODE"').answer({ ...VITEST, MODE: 'mine' })).toBe('|mine\n');
});

test('a build outlasts what cannot change it', async () => {
  const settings = { sources: ['**', '!builds', '!notes/**'], outputs: ['src/*.o'] };
  const project = builtProject('echo $$ > src/main.o; echo lock > Cargo.lock', {}, settings);
  const folder = dirname((await project.prepare()).command[1]);
  utimesSync(project.path('src/main'), 1e9, 1e9);
  for (const name of ['.git/index', 'src/.main.swp', 'src/__pycache__/a.pyc', 'notes/todo']) project.write(name, '');
  writeFileSync(join(folder, 'a.cpython-312.pyc'), '');
  expect({ warnings: (await project.prepare()).warnings, builds: project.builds() }).toEqual({
    warnings: [],
    builds: 1,
  });
});

test('a rebuild runs whatever the cache holds, and later runs use it', async () => {
  const project = builtProject('cat unlisted.*', { 'unlisted.txt': 'old' });
  await project.prepare();
  project.write('unlisted.txt', 'new');
  expect(await project.answer()).toBe('old');
  await project.prepare({}, true);
  expect({ answer: await project.answer(), builds: project.builds() }).toEqual({ answer: 'new', builds: 2 });
});
