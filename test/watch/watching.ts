import { existsSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { expect, onTestFinished } from 'vitest';
import { rogueProject } from '../support/rogue.js';

const PATIENCE = { timeout: 60_000, interval: 20 };

/** Stops at its start for as long as the file "hold" is there, so that a test can save during a run. */
export const HOLD = 'while [ -e hold ]; do : > held; sleep 0.05; done\n';
export const RIGHT = `${HOLD}cat\n`;
export const WRONG = `${HOLD}echo wrong\n`;

/** A project under --watch. Its implementation is the script p.sh, unless others are given. */
export function watching({ suite = ['a'], mine = {}, config = {}, files = {}, args = [], before = undefined } = {}) {
  const implementations = { mine: { command: 'sh p.sh', ...mine } };
  const project = rogueProject(suite, implementations, config, { 'p.sh': RIGHT, ...files });
  before?.(project);
  const { child, output, done } = project.start(['--watch', ...args]);
  onTestFinished(async () => {
    child.kill('SIGTERM');
    await done;
  });
  const rounds = () => output.stdout.split('Watching for changes').slice(0, -1);
  const isIdle = () => output.stdout.endsWith('Ctrl-C quits.\n');
  let seen = 0;

  /** Waits until a new round is the last thing on the screen, and shows this. Without text, it is an error. */
  const shows = async (text) => {
    const lastRound = () => (rounds().length > seen && isIdle() ? rounds().at(-1) : `unfinished: ${output.stderr}`);
    await expect.poll(lastRound, PATIENCE).toMatch(text ?? /^(. Ctrl-C quits.)?\s*$/);
    seen = rounds().length;
    return rounds().at(-1);
  };
  const replace = (name, content) => {
    project.write('saving', content);
    renameSync(project.path('saving'), project.path(name));
  };
  const hold = async (start) => {
    rmSync(project.path('held'), { force: true });
    project.write('hold', '');
    start();
    await expect.poll(() => existsSync(project.path('held')), PATIENCE).toBe(true);
  };
  const release = () => rmSync(project.path('hold'));
  const results = () => JSON.parse(readFileSync(project.path('reports/results.json'), 'utf8'));
  return { ...project, child, output, done, rounds, shows, replace, hold, release, results };
}
