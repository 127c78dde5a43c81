import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { execaSync } from 'execa';
import { expect } from 'vitest';
import { loadConfig } from '../../../harness/config/load.js';
import { packagePath } from '../../../harness/support/package-path.js';
import { conform } from '../../support/cli.js';
import { needTools, skipFor } from '../../support/toolchains.js';

export const PRESET = packagePath('adapters/editorconfig');
const config = loadConfig(join(PRESET, 'conformance.yaml'));
const implementations = Object.fromEntries(config.implementations.map((core) => [core.name, core]));
export const CORES = Object.keys(implementations);

/** Skips unless the machine has all that the preset requires for these cores. */
export function needCores(context, ...names) {
  for (const { requires, cwd } of names.map((name) => implementations[name])) {
    for (const { tool, check, install } of requires) {
      if (tool) needTools(context, tool);
      else if (spawnSync(check[0], check.slice(1), { cwd }).status !== 0) skipFor(context, install);
    }
  }
}

/** The folder of the public cases. They are not shipped, so this skip is allowed everywhere. */
export function needPublicCases(context) {
  return process.env.EDITORCONFIG_CORE_TEST || context.skip('needs EDITORCONFIG_CORE_TEST');
}

/** Builds a driver as the preset says, for a test that talks to it directly. */
export function buildDriver(name, folder) {
  const { build, command, cwd, env } = implementations[name];
  const expand = (words) =>
    words.map((word) =>
      word
        .replace('${harness}', packagePath())
        .replace('${build}', folder)
        .replace('${cache}', join(folder, 'cache'))
        .replace('${exe}', ''),
    );
  const [program, ...args] = expand(build[0]);
  execaSync(program, args, { cwd, env });
  return expand(command);
}

export async function runPreset(args, env = {}) {
  const { code, stderr, results } = await conform(['--preset', 'editorconfig', ...args], { env });
  expect(code, stderr).toBeLessThan(2);
  return results;
}

/** The ids of the cases that an implementation got wrong, whether or not that was known. */
export function failures(results, name) {
  const outcomes = results.cases.filter((each) => each.results[name]);
  expect(outcomes.length).toBeGreaterThan(0);
  expect(outcomes.filter((each) => each.results[name].unreached)).toEqual([]);
  return outcomes.filter((each) => !/^(passed|unexpected-pass)$/.test(each.results[name].status)).map(({ id }) => id);
}
