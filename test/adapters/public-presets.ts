import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { parse, stringify } from 'yaml';
import { conform, ROOT } from '../support/cli.js';
import { commitAll } from '../support/git.js';
import { project } from '../support/project.js';

/** Runs the command, requires a green run, and counts one implementation's statuses. */
export async function countGreen(args, options) {
  const { code, stdout, stderr, results } = await conform(args, options);
  expect(code, stdout + stderr).toBe(0);
  return countStatuses(results);
}

export function countStatuses({ cases, implementations: [{ name }] }) {
  const counts = {};
  for (const { results } of cases) counts[results[name].status] = (counts[results[name].status] ?? 0) + 1;
  return counts;
}

/** Requires the version in the reports to be the one that this file of the preset pins. */
export function expectPinned(results, file) {
  const [version] = /\d+\.\d+\.\d+/.exec(results.implementations[0].version);
  expect(readFileSync(join(ROOT, 'adapters', file), 'utf8')).toContain(version);
}

/**
 * A project whose config has the preset's suites, pinned to a local repository in `upstream`, which holds the
 * checkout and what `addMore` writes. Its implementation is `mine`.
 */
export function pinnedLocally(preset, checkout, mine, addMore = () => {}) {
  const made = project();
  cpSync(checkout, made.path('upstream'), { recursive: true });
  execFileSync('chmod', ['-R', 'u+w', made.path('upstream')]);
  addMore(made);
  const from = { git: made.path('upstream'), commit: commitAll(made.path('upstream')) };

  const folder = join(ROOT, 'adapters', preset);
  const text = readFileSync(join(folder, 'conformance.yaml'), 'utf8');
  const absolute = (_, value) => (typeof value === 'string' && /^\.\.?\//.test(value) ? join(folder, value) : value);
  const { suites, compare, defaults } = parse(text, absolute, { merge: true });
  const config = {
    suites: suites.map((suite) => (suite.from ? { ...suite, from } : suite)),
    compare,
    defaults,
    implementations: { mine },
  };
  made.write('conformance.yaml', stringify(config));
  return made;
}
