import { appendFileSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { formatDuration } from '../../harness/support/words.js';
import { type Figure, harness, runOnce, type Subject, sideBySide, times } from '../measure.js';
import { RELEASE, releasedCommand } from '../release.js';

const DEPENDENCY = 'url@=2.5.4';
const CRATE = 'conformance/rust';

/** The project that `init --lang rust` makes, with a real dependency, after a save. */
export function builds(folder: string): Figure[] {
  const env = { TERRACE_CONFORM_CACHE: join(folder, 'cache') };
  const project = (name: string, start: string[]): Subject => {
    const cwd = join(folder, name);
    mkdirSync(cwd);
    runOnce({ command: [...start, 'init', '--lang', 'rust'], cwd });
    runOnce({ command: ['cargo', 'add', DEPENDENCY], cwd: join(cwd, CRATE) });
    appendFileSync(join(cwd, CRATE, 'src/main.rs'), '\nuse url as _;\n');
    return { command: start, cwd, env, before: () => appendFileSync(join(cwd, CRATE, 'src/main.rs'), '// Saved.\n') };
  };
  const ours = project('ours', harness());
  const subjects = {
    saved: ours,
    unchanged: { ...ours, before: undefined },
    cargo: {
      ...project('cargo', harness()),
      command: ['cargo', 'build', '--release', '--quiet'],
      cwd: join(folder, 'cargo', CRATE),
    },
    released: project('released', releasedCommand()),
  };
  for (const subject of Object.values(subjects)) runOnce(subject);
  const { saved, unchanged, cargo, released } = sideBySide(7, subjects);
  const buildMs = saved.ms - unchanged.ms;
  return [
    {
      work: 'a Rust driver with the `url` crate: what a save adds to a run',
      ours: formatDuration(buildMs),
      beside: `\`cargo build\`: ${formatDuration(cargo.ms)}`,
      result: `${times(buildMs / cargo.ms)} its time`,
    },
    {
      work: 'the whole run after that save',
      ours: formatDuration(saved.ms),
      beside: `${RELEASE}: ${formatDuration(released.ms)}`,
      result: `${times(released.ms / saved.ms)} faster`,
    },
  ];
}
