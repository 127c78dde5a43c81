import { basename } from 'node:path';
import { type Host, hostFrom, isSwitchedOn } from '../execute/process/host.js';
import { type Colors, colorsFor, joinBlocks } from '../report/terminal/paint.js';
import type { Verdict } from '../results/verdict.js';
import { ConformError, labelDiagnostics, reasonOf } from '../support/errors.js';
import { findProgram } from '../support/find-program.js';
import { displayPath } from '../support/paths.js';
import { printable } from '../support/printable.js';

/** The exit code for each verdict. */
export const EXIT: Record<Verdict, number> = { passed: 0, failed: 1, untrusted: 2, interrupted: 130 };

const NAME = 'terrace-conform';
/** Without --no, npx would fetch whatever the registry has under this name. */
const NPX = ['npx', '--no', '--', NAME];

/** The process as the commands see it: its environment, its streams and its signals. */
export class CliContext {
  readonly host: Host = hostFrom(process.env);
  readonly isLive = Boolean(process.stdout.isTTY && process.stderr.isTTY) && process.env.TERM !== 'dumb';
  readonly colors: Colors = colorsOf(process.stdout);
  readonly isDebugging = /^(1|true)$/i.test(process.env.DEBUG ?? '');
  /** Aborts at Ctrl-C. */
  readonly signal: AbortSignal;

  constructor() {
    const interruption = new AbortController();
    this.signal = interruption.signal;
    let firstAt = 0;
    const interrupt = (): void => {
      // npm forwards the Ctrl-C that the terminal has already sent, so only a later one forces an exit.
      if (this.signal.aborted && performance.now() - firstAt > 1000) process.exit(EXIT.interrupted);
      firstAt ||= performance.now();
      interruption.abort();
    };
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, interrupt);
    // A closed pipe, as with `| head`, must change neither the reports nor the exit code.
    for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
  }

  print(text: string): void {
    process.stdout.write(text);
  }

  /** The words that start this command again, the way that the user did. */
  get invocation(): string[] {
    const { env } = this.host;
    const script = process.argv[1] ?? NAME;
    if (env.npm_lifecycle_event === 'start' && env.npm_package_name === NAME) return ['npm', 'start', '--'];
    // The action's own checkout exists only on the runner, so the reader needs npx.
    if (env.GITHUB_ACTION_PATH) return NPX;
    if (basename(script, '.cjs') !== NAME) return ['node', displayPath(script)];
    const isOnUsersPath = !env.npm_command && findProgram(NAME, { cwd: process.cwd(), env }) !== undefined;
    return isOnUsersPath ? [NAME] : ['npx', NAME];
  }
}

export function printError(error: unknown, cli: CliContext): void {
  const label = colorsOf(process.stderr).red('error:');
  if (error instanceof ConformError) {
    process.stderr.write(joinBlocks([labelDiagnostics(error.diagnostics, label)]));
  } else if (cli.isDebugging && error instanceof Error) {
    process.stderr.write(`${error.stack}\n`);
  } else {
    process.stderr.write(
      `${label} ${printable(reasonOf(error))}\n  ${NAME} did not expect this. DEBUG=1 shows where it happened.\n`,
    );
  }
}

function colorsOf(stream: NodeJS.WriteStream): Colors {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  return colorsFor(!NO_COLOR && (isSwitchedOn(FORCE_COLOR) || (Boolean(stream.isTTY) && TERM !== 'dumb')));
}
