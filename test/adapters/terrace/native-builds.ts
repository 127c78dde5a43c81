import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { afterAll, expect } from 'vitest';
import { loadConfig } from '../../../harness/config/load.js';
import { needTools } from '../../support/toolchains.js';
import { readmeExample, repoPath, scratchFolder, succeed } from './library-checks.js';

/** Makes a `prepare` for library-checks.ts, which calls `build(folder)` once for a program's path. */
export function builtOnce(tool, build) {
  let folder: string;
  let program: string;
  afterAll(() => folder && rmSync(folder, { recursive: true, force: true }));
  return (context) => {
    needTools(context, tool);
    folder ??= mkdtempSync(join(tmpdir(), 'terrace build '));
    program ??= build(folder);
    return { command: [program] };
  };
}

export function copy(path, destination) {
  cpSync(repoPath(path), destination, { recursive: true });
}

/** Runs the preset's own build on a copy that lies under someone else's workspace file, and must stay untouched. */
export function buildPresetDriver(language, folder, [workspaceFile, workspace]) {
  const adapters = join(folder, 'adapters');
  for (const part of ['common', 'terrace']) copy(`adapters/${part}/${language}`, join(adapters, part, language));
  writeFileSync(join(folder, workspaceFile), workspace);

  const { implementations } = loadConfig(repoPath('adapters/terrace/conformance.yaml'));
  const { cwd, env, build, command } = implementations.find(({ name }) => name === language);
  const copiedCwd = join(adapters, relative(repoPath('adapters'), cwd));
  const expand = (word) => word.replace(/\$\{(build|cache)\}/, (_, name) => join(folder, name)).replace('${exe}', '');
  const before = changeTimes(adapters);
  succeed(build[0].map(expand), { cwd: copiedCwd, env: { ...process.env, ...env } });
  expect(changeTimes(adapters)).toEqual(before);
  return expand(command[0]);
}

function changeTimes(folder) {
  return readdirSync(folder, { recursive: true }).map((path) => [path, statSync(join(folder, `${path}`)).mtimeMs]);
}

/** Does what a library's README tells a new user to, in an empty project, and checks what the example prints. */
export function followReadme(language, { init, mainFile, start }) {
  const cwd = scratchFolder();
  const library = `adapters/terrace/${language}`;
  const install = readFileSync(repoPath(`${library}/README.md`), 'utf8').match(/```sh\n(.*)/)[1];
  const { code, output } = readmeExample(language);
  succeed(init, { cwd });
  copy(library, join(cwd, 'terrace'));
  succeed(install.split(' '), { cwd });
  writeFileSync(join(cwd, mainFile), code);
  expect(succeed(start, { cwd })).toBe(output);
}

/** For a program without a key argument that prints `key|input|folder|args`, and panics on the input `!`. */
export function expectEchoedFields(command) {
  expect(succeed([...command, 'a', 'b'], { input: 'i' })).toBe('|i||a,b');
  expect(succeed(command, { input: '1 0 1 0\n!2 1 1 1 0 1\nkifa' })).toBe(
    'conform 1 echo\n1 error 11\npanic: oops2 ok 8\nk|i|f|,a',
  );
}
