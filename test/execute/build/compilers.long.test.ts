import { execFileSync } from 'node:child_process';
import { existsSync, rmSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CLI, cleanEnv, ROOT } from '../../support/cli.js';
import { rogueProject } from '../../support/rogue.js';
import { needTools } from '../../support/toolchains.js';

const RUST = {
  tools: ['cargo', 'cc'],
  build: ['cargo', 'build', '--release', '--offline', '--quiet', '--target-dir', '${build}'],
  command: ['${build}/release/mine'],
  files: {
    'Cargo.toml': '[package]\nname = "mine"\nversion = "0.1.0"\nedition = "2021"\n',
    'src/main.rs': 'fn main() { print!("{}", if cfg!(debug_assertions) { "wrong" } else { "a" }); }',
  },
};

const INCREMENTAL_RUST = {
  ...RUST,
  build: ['cargo', 'build', '--release', '--offline', '--quiet', '--target-dir', '${cache}'],
  command: ['${cache}/release/mine'],
};
const WRONG_RUST = { 'src/main.rs': 'fn main() { print!("wrong"); }' };

const GO = {
  tools: ['go', 'cc'],
  build: ['go', 'build', '-buildvcs=false', '-o', '${build}/mine', './src'],
  env: { CGO_ENABLED: '0' },
  files: {
    'go.mod': 'module mine\n\ngo 1.21\n',
    'src/.answer': 'a',
    'src/main.go':
      'package main\nimport (_ "embed"; "fmt")\n//go:embed .answer\nvar answer string\nfunc main() { fmt.Print(answer) }\n',
    'src/cgo.go': '//go:build cgo || wrong\n\npackage main\nfunc init() { answer = "wrong" }\n',
  },
};

const C = {
  tools: ['cc'],
  build: ['cc', '-idirafter', 'src/default', '-o', '${build}/mine', 'src/main.c'],
  files: {
    'src/main.c': '#include <stdio.h>\n#include <answer.h>\nint main(void) { fputs(ANSWER, stdout); return 0; }\n',
    'src/default/answer.h': '#define ANSWER "a"\n',
    'other/answer.h': '#define ANSWER "wrong"\n',
  },
};

const LOG_BUILD = ['sh', '-c', 'echo "build x" >> "$LOG"'];

function compiled({ build, command = ['${build}/mine'], sources = ['src/**'], files }) {
  return rogueProject(['a'], { mine: { build: [LOG_BUILD, build], command, sources } }, {}, files);
}

test.for([
  ['.cargo/config.toml', RUST, { files: { '.cargo/config.toml': '[profile.release]\ndebug-assertions = true\n' } }],
  ['a cargo profile variable', RUST, { env: { CARGO_PROFILE_RELEASE_DEBUG_ASSERTIONS: 'true' } }],
  ['a save, with ${cache}', INCREMENTAL_RUST, { files: WRONG_RUST }],
  ['an older file put back, with ${cache}', INCREMENTAL_RUST, { files: WRONG_RUST, time: 1e9 }],
  ['a variable, with ${cache}', INCREMENTAL_RUST, { env: { CARGO_PROFILE_RELEASE_DEBUG_ASSERTIONS: 'true' } }],
  ['an embedded dot file', GO, { files: { 'src/.answer': 'wrong' } }],
  ['an embedded file that sources lacks', { ...GO, sources: ['**/*.go'] }, { files: { 'src/.answer': 'wrong' } }],
  ['CGO_ENABLED', GO, { env: { CGO_ENABLED: '1' } }],
  ['what go env -w writes', GO, { files: { 'go-env': 'GOFLAGS=-tags=wrong\n' } }],
  ['CPATH', C, { env: { CPATH: 'other' } }],
])('a fault that comes by %s fails on a warm cache', async ([, language, change], context) => {
  needTools(context, ...language.tools);
  const project = compiled(language);
  const run = async (env) =>
    (await project.run([], { GOENV: project.path('go-env'), ...language.env, ...env })).results;
  const status = async (env) => (await run(env)).cases[0].results.mine.status;
  expect({ firstStatus: await status(), secondStatus: await status(), builds: project.logged('build').length }).toEqual(
    { firstStatus: 'passed', secondStatus: 'passed', builds: 1 },
  );
  for (const [name, content] of Object.entries(change.files ?? {})) {
    project.write(name, content);
    if (change.time) utimesSync(project.path(name), change.time, change.time);
  }
  expect(await status(change.env)).toBe('failed');
});

test('with ${cache}, Cargo compiles no dependency again after a save or a new variable', async (context) => {
  needTools(context, ...RUST.tools);
  const project = compiled({
    ...INCREMENTAL_RUST,
    files: {
      'Cargo.toml': `${RUST.files['Cargo.toml']}[dependencies]\nlibrary = { path = "library" }\n`,
      'src/main.rs': 'fn main() { print!("a"); }',
      'library/Cargo.toml': '[package]\nname = "library"\nversion = "0.1.0"\nedition = "2021"\n',
      'library/src/lib.rs': '',
      'library/build.rs': 'fn main() { std::fs::write("../library-was-built", "").unwrap(); }',
    },
  });
  const buildsLibrary = async (args, env) => {
    rmSync(project.path('library-was-built'), { force: true });
    await project.run(args, env);
    return existsSync(project.path('library-was-built'));
  };
  expect(await buildsLibrary([]), 'at first').toBe(true);
  project.write('src/main.rs', WRONG_RUST['src/main.rs']);
  expect(await buildsLibrary([]), 'after a save').toBe(false);
  expect(await buildsLibrary([], { UNRELATED: '1' }), 'with a new variable').toBe(false);
  expect(await buildsLibrary(['--rebuild']), 'with --rebuild').toBe(true);
  expect(project.logged('build')).toHaveLength(4);
});

test('the command, npm start, npx and a vitest worker share one build', (context) => {
  needTools(context, 'cc', 'npm');
  const project = compiled(C);
  const api = JSON.stringify(join(ROOT, 'dist/index.js'));
  project.write('package.json', { scripts: { start: `node ${JSON.stringify(CLI)}` } });
  project.write(
    'api.test.mjs',
    `import { isGreen, runConformance } from ${api};\ntest("runs", async () => expect(isGreen(await runConformance())).toBe(true));`,
  );
  const { PATH, HOME } = cleanEnv();
  const env = { PATH, HOME, LOG: project.path('log'), ...project.env };
  const vitest = join(ROOT, 'node_modules/vitest/vitest.mjs');
  for (const [program, ...args] of [
    ['node', CLI],
    ['npm', 'start'],
    ['npx', '--no', '-c', `node ${JSON.stringify(CLI)}`],
    ['node', vitest, 'run', '--globals'],
  ]) {
    execFileSync(program, args, { cwd: project.cwd, env });
    expect(project.logged('build'), `builds after ${program} ${args.join(' ')}`).toHaveLength(1);
  }
});
