import { CommanderError } from 'commander';
import { Stopped } from '../execute/workspace.js';
import { EXIT } from './exit-codes.js';
import { createProgram } from './program.js';
import { printError, Shell } from './shell.js';

// Should the event loop ever run dry before a verdict, the run must not look green.
process.exitCode = EXIT.untrusted;

const shell = new Shell();
process.on('uncaughtException', (error) => exit(explain(error)));
void createProgram(shell, exit)
  .parseAsync()
  .catch((error: unknown) => exit(explain(error)));

function explain(error: unknown): number {
  // Commander has printed its own message.
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.passed : EXIT.untrusted;
  if (error instanceof Stopped) return EXIT.interrupted;
  printError(error, shell);
  return EXIT.untrusted;
}

/** Exits once the output is written: a user's comparator may have left a timer running. */
function exit(code: number): void {
  process.exitCode = code;
  process.stdout.write('', () => process.stderr.write('', () => process.exit()));
}
