import { chmodSync } from 'node:fs';
import { delimiter } from 'node:path';
import { expect, test } from 'vitest';
import { conform } from '../../support/cli.js';
import { project } from '../../support/project.js';
import { needCores } from './cores.js';

const ARGS = ['--preset', 'editorconfig', '--lang', 'c', 'arguments:name'];

test('the compiler finds the library when pkg-config does not', async (context) => {
  needCores(context, 'c');
  const { cwd, env } = project();
  const { code, stdout } = await conform(ARGS, { env: { ...env, PKG_CONFIG_LIBDIR: cwd, PKG_CONFIG_PATH: '' } });
  expect(code, stdout).toBe(0);
});

test('without the library, the run says how to get it', async (context) => {
  needCores(context, 'c');
  // The real compiler, kept from the system's headers.
  const { path, env } = project({ 'bin/cc': '#!/bin/sh\nPATH=${PATH#*:} exec cc -nostdinc "$@"\n' });
  chmodSync(path('bin/cc'), 0o755);
  const hidden = { PATH: path('bin') + delimiter + process.env.PATH, PKG_CONFIG_LIBDIR: path('bin') };
  const { code, stdout, stderr } = await conform(ARGS, { env: { ...env, ...hidden } });
  expect(code).toBe(2);
  expect(stdout + stderr).toContain('apt install libeditorconfig-dev');
});
