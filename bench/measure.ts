import { spawnSync } from 'node:child_process';
import { packagePath } from '../harness/support/package-path.js';

/** A process to time, from its start to its end. */
export interface Subject {
  command: string[];
  cwd?: string;
  env?: NodeJS.ProcessEnv;
  /** Any other exit status means that the time is not of the intended work. */
  statuses?: number[];
  /** Called before each run, outside its time. */
  before?: (() => void) | undefined;
}

export interface Measurement {
  ms: number;
  /** Of the last run. */
  stdout: string;
}

/** One line of the table. */
export interface Figure {
  work: string;
  ours: string;
  beside: string;
  result: string;
}

/** Extra certificates add to every start of Node, which would flatter each figure that has Node in its baseline. */
export const BENCH_ENV: NodeJS.ProcessEnv = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, NO_COLOR: '1' };

export function harness(...args: string[]): string[] {
  return [process.execPath, packagePath('dist/cli.cjs'), ...args];
}

/** Median times. The subjects take turns, so that a change in the machine's load falls on all alike. */
export function sideBySide<Name extends string>(
  rounds: number,
  subjects: Record<Name, Subject>,
): Record<Name, Measurement> {
  const entries = Object.entries<Subject>(subjects);
  const samples = Array.from({ length: rounds }, () => entries.map(([, subject]) => runOnce(subject)));
  const medians = entries.map(([name], index) => {
    const own = samples.flatMap((round) => round[index] ?? []);
    const times = own.map(({ ms }) => ms).sort((a, b) => a - b);
    return [name, { ms: times[times.length >> 1], stdout: own.at(-1)?.stdout }];
  });
  return Object.fromEntries(medians);
}

export function runOnce({ command, cwd, env, statuses = [0], before }: Subject): Measurement {
  const [program = '', ...args] = command;
  before?.();
  const started = performance.now();
  const ended = spawnSync(program, args, { cwd, env: { ...BENCH_ENV, ...env }, encoding: 'utf8', maxBuffer: 2 ** 28 });
  const ms = performance.now() - started;
  if (statuses.includes(ended.status ?? -1)) return { ms, stdout: ended.stdout };
  const output = ended.error?.message ?? (ended.stdout + ended.stderr).slice(-2000);
  throw new Error(`${program} ${args.join(' ')} exited with ${ended.status}:\n${output}`);
}

/** The interpreter itself, since a version manager's shim would slow each start. */
export function realPython(): string {
  return runOnce({ command: ['python3', '-c', 'import sys; print(sys.executable)'] }).stdout.trim();
}

export function times(ratio: number): string {
  return `${ratio.toFixed(ratio < 10 ? 2 : 0)}×`;
}
