import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { splitCommand } from '../../harness/config/split-command.js';
import { ROOT } from '../support/cli.js';
import { rogueProject } from '../support/rogue.js';
import { loadFrom } from '../support/suites.js';

const SERVE = pathToFileURL(join(ROOT, 'adapters/common/js/serve.js'));

export const SUITE =
  '#schema test\ndescribe S\n input one two\\nthree\n output one two\\nthree\n it a\n  key a\n it b\n  key b\n';
export const WRITTEN = 'reports/fuzz-7.test.tce';

/**
 * Echoing drivers. Each first runs its bug, which may change `text`, and sees how many requests it has had in `count`.
 * A bug may come with the implementation's settings, as `[bug, settings]`.
 */
export function withBugs(bugs, config = { reference: 'ref' }, files = {}) {
  const implementations = {};
  for (const [name, entry] of Object.entries(bugs)) {
    const [bug, settings] = [entry].flat();
    files[`${name}.mjs`] = `import { readFileSync } from 'node:fs';
import { Rejection, serve } from '${SERVE}';
let count = 0;
serve({ name: 'x' }, ({ key, input, args }) => { let text = input.toString(); count++; ${bug}; return text; });`;
    implementations[name] = { command: ['node', `${name}.mjs`], protocol: 'persistent', ...settings };
  }
  return fuzzable(rogueProject(SUITE, implementations, config, files));
}

export function fuzzable(project) {
  // The limits are wide, for a busy machine. A later flag overrides them.
  const flags = ['--seed', '7', '--runs', '1000', '--timeout', '20000', '--shrink-time', '100'];
  const found = () => loadFrom(project.cwd, WRITTEN).cases;
  return {
    ...project,
    fuzz: (...args) => project.run(['fuzz', ...flags, ...args]),
    found,
    inputs: () => found().map(({ input }) => input.toString()),
    /** Runs the first rerun line as it was printed. */
    rerun: ({ stdout }) => project.run(splitCommand(/rerun: (.*)/.exec(stdout)[1]).slice(2)),
  };
}
