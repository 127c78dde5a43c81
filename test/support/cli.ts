import { spawn } from 'node:child_process';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { temporaryFolder } from './project.js';

export const ROOT = resolve(import.meta.dirname, '../..');
export const CLI = join(ROOT, 'dist/cli.cjs');

/** The variables that change how the command behaves. A test sets those that it wants. */
const SWITCHES = /^(CI|DEBUG|PACKAGES|NO_COLOR|FORCE_COLOR|GITHUB_.*|npm_.*)$/;

export function cleanEnv(extra = {}) {
  return { ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !SWITCHES.test(name))), ...extra };
}

/** Starts the real command. `output` grows while it runs, and `done` settles when it has ended. */
export function start(args, { cwd = ROOT, env = {} } = {}) {
  const child = spawn(process.execPath, [CLI, ...args], { cwd, env: cleanEnv(env), stdio: ['ignore', 'pipe', 'pipe'] });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => {
      output[name] += text;
    });
  }
  const done = new Promise((settle) => child.on('close', (code) => settle({ code, ...output })));
  return { child, output, done };
}

/** Runs the command to its end, and reads the results.json that it wrote. Runs in the checkout write elsewhere. */
export async function conform(args, { cwd = ROOT, env = {} } = {}) {
  const writes = !['list', 'init', 'compare', 'ask'].includes(args[0]);
  const scratch = cwd === ROOT && writes && !args.includes('--out') ? temporaryFolder() : undefined;
  const all = scratch ? [...args, '--out', scratch] : args;
  const file = resolve(cwd, all.includes('--out') ? all[all.indexOf('--out') + 1] : 'reports', 'results.json');
  const ended = await start(all, { cwd, env }).done;
  const results = writes && existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : undefined;
  if (scratch) rmSync(scratch, { recursive: true });
  return { ...ended, results };
}

/** Each case's status for one implementation, by the last part of its id. */
export function statuses(results, name = results.implementations[0].name) {
  return Object.fromEntries(results.cases.map(({ id, results }) => [id.split(' > ').at(-1), results[name]?.status]));
}
