// Runs the tools that end by themselves: builds, installs, checks, version commands, git and loaders. Drivers and the
// checker are talked to while they run, so they start in their own ways.
import type { ChildProcess } from 'node:child_process';
import { createRequire } from 'node:module';
import type * as Execa from 'execa';
import { type ExecContext, findProgram, programExists } from './find-program.js';
import { packagePath } from './package-path.js';

export interface SubprocessOptions extends ExecContext {
  /** The file descriptors for stdout and stderr. Without them, both are collected in the result. */
  outputs?: [stdout: number, stderr: number];
}

export interface SyncOptions extends SubprocessOptions {
  timeoutMs?: number;
  /** What ends it after the timeout. The default, SIGTERM, lets it end its own children first. */
  killSignal?: NodeJS.Signals;
}

export interface SubprocessResult {
  exitCode?: number | undefined;
  signal?: string | undefined;
  timedOut: boolean;
  /** Why it could not start, or could not be run to its end. A failing exit code or a signal is no error. */
  error?: unknown;
  stdout: string;
  stderr: string;
}

export interface Subprocess {
  /** Undefined if the command was refused before any attempt to start it. */
  child?: Pick<ChildProcess, 'pid' | 'exitCode'>;
  /** Never rejects. */
  result: Promise<SubprocessResult>;
}

const IS_WINDOWS = process.platform === 'win32';
const MAX_OUTPUT_BYTES = 2 ** 28;

/** Runs a command and blocks until it ends. It stays in our process group, so Ctrl-C reaches it too. */
export function runSync([program = '', ...args]: readonly string[], options: SyncOptions): SubprocessResult {
  const { execaSync } = loadExeca();
  const { timeoutMs: timeout, killSignal } = options;
  try {
    return toResult(execaSync(program, args, { ...execaOptions(options), timeout, killSignal }), program, options);
  } catch (error) {
    return notStarted(error);
  }
}

/** Starts a command as the leader of a new process group. Ctrl-C does not reach that, so the caller must kill it. */
export function startInGroup([program = '', ...args]: readonly string[], options: SubprocessOptions): Subprocess {
  const { execa } = loadExeca();
  try {
    const child = execa(program, args, { ...execaOptions(options), detached: !IS_WINDOWS, cleanup: false });
    return { child, result: child.then((result) => toResult(result, program, options), notStarted) };
  } catch (error) {
    return { result: Promise.resolve(notStarted(error)) };
  }
}

/** Most runs start no tool, so execa is loaded on first use. Its bundle loads in a fifth of the time of its package. */
function loadExeca(): typeof Execa {
  const bundle = packagePath('dist', 'execa.cjs');
  return createRequire(bundle)(bundle);
}

function execaOptions({ cwd, env, outputs }: SubprocessOptions) {
  // execa takes any descriptor, though its types name only the first few.
  const [stdout, stderr] = (outputs as [1, 2] | undefined) ?? (['pipe', 'pipe'] as const);
  return {
    cwd,
    env,
    extendEnv: false,
    stdin: 'ignore',
    stdout,
    stderr,
    encoding: 'buffer',
    maxBuffer: MAX_OUTPUT_BYTES,
    stripFinalNewline: false,
    reject: false,
    verbose: 'none',
  } as const;
}

function toResult(result: Execa.Result | Execa.SyncResult, program: string, context: ExecContext): SubprocessResult {
  const { exitCode, signal, timedOut, cause, stdout, stderr } = result;
  // On Windows a missing program is handed to cmd.exe, which only exits 1.
  if (IS_WINDOWS && exitCode === 1 && !programExists(findProgram(program, context) ?? '')) {
    return notStarted(Object.assign(new Error(`spawn ${program} ENOENT`), { code: 'ENOENT' }));
  }
  return { exitCode, signal, timedOut, error: cause, stdout: decode(stdout), stderr: decode(stderr) };
}

function notStarted(error: unknown): SubprocessResult {
  return { error, timedOut: false, stdout: '', stderr: '' };
}

function decode(output: unknown): string {
  return output instanceof Uint8Array ? Buffer.from(output).toString() : '';
}
