#!/usr/bin/env node
import { CommanderError } from 'commander';
import { Stopped } from '../execute/process/workspace.js';
import { unescapeArguments } from '../support/shell-quote.js';
import { blameUserModule } from '../support/user-module.js';
import { CliContext, EXIT, printError } from './context.js';
import { createProgram } from './program.js';
import { withdrawReportsNamedIn } from './withdraw-reports.js';

// If the event loop ever empties before there is a verdict, the run must not look green.
process.exitCode = EXIT.untrusted;

let hasVerdict = false;
// A fuzzing generator runs in this process, and could end it.
process.on('exit', (code) => {
  if (hasVerdict || code !== EXIT.passed) return;
  process.stderr.write('error: something called process.exit() before the run had ended\n  Look in your generator.\n');
  process.exitCode = EXIT.untrusted;
});

process.argv = unescapeArguments(process.argv);

const cli = new CliContext();
const program = createProgram(cli, exit);
process.on('uncaughtException', (error) => exit(explain(blameUserModule(error))));
void program.parseAsync().catch((error: unknown) => exit(explain(error)));

function explain(error: unknown): number {
  // Commander has printed its own message.
  if (error instanceof CommanderError) {
    if (error.exitCode === 0) return EXIT.passed;
    const commands = program.commands.map((command) => command.name());
    withdrawReportsNamedIn(process.argv.slice(2), commands);
    return EXIT.untrusted;
  }
  if (error instanceof Stopped) return EXIT.interrupted;
  printError(error, cli);
  return EXIT.untrusted;
}

/** Exits once the output is written, without waiting for any timer that users' code has left running. */
function exit(code: number): void {
  hasVerdict = true;
  process.exitCode = code;
  process.stdout.write('', () => process.stderr.write('', () => process.exit()));
}
