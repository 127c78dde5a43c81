import { closeSync, copyFileSync, lstatSync, openSync, readdirSync, readSync, rmSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { RESULTS_NAME, resultsFile, WITHDRAWN_NAME } from '../results/file.js';
import { errorCode, reasonOf } from '../support/errors.js';
import { displayPath, realPath, statOf } from '../support/paths.js';
import { printable } from '../support/printable.js';
import { DEFAULT_OUT } from './flags.js';
import { BADGE_FOLDER, BADGE_SIGNATURE, REPORT_FILES, RESULTS_SIGNATURE } from './report-files.js';

const SIGNATURE_BYTES = 1024;

/**
 * Removes an earlier run's reports, so that they are not taken for those of a run that ends without writing any.
 * Files that something else wrote stay, and so do the results that the command is about to read.
 */
export function withdrawReports(out: string, inputs: readonly string[] = []): void {
  const results = join(out, RESULTS_NAME);
  if (!inputs.some((input) => realPath(resultsFile(input)) === realPath(results))) {
    withdraw(results, RESULTS_SIGNATURE, join(out, WITHDRAWN_NAME));
  }
  for (const { name, signature } of Object.values(REPORT_FILES)) withdraw(join(out, name), signature);
  for (const file of filesIn(join(out, BADGE_FOLDER))) withdraw(file, BADGE_SIGNATURE);
}

/** Does the same when the command line is invalid, since that run or merge will write no reports either. */
export function withdrawReportsNamedIn(args: string[], commands: readonly string[]): void {
  const { values, positionals } = parseArgs({ args, strict: false, options: { out: { type: 'string' } } });
  const { out = DEFAULT_OUT } = values;
  const command = positionals.find((word) => commands.includes(word) || word === 'help');
  if (typeof out !== 'string' || (command !== undefined && command !== 'merge')) return;
  withdrawReports(out, command === 'merge' ? positionals : []);
}

/** A failure is only a warning, so that the user still gets a verdict when the folder cannot be written. */
function withdraw(file: string, signature: RegExp, copy?: string): void {
  try {
    if (!signature.test(readStartAndEnd(file))) return;
    try {
      if (copy) copyFileSync(file, copy);
    } finally {
      remove(file);
    }
  } catch (error) {
    // Another run in the same folder was first.
    if (errorCode(error) === 'ENOENT') return;
    const warning = `${displayPath(file)} is from an earlier run, and could not be removed: ${reasonOf(error)}`;
    process.stderr.write(`warning: ${printable(warning)}\n`);
  }
}

/** A link is emptied instead, since the next report is written through it. So is a file that Windows has open. */
function remove(file: string): void {
  try {
    if (lstatSync(file).isSymbolicLink()) truncateSync(file);
    else rmSync(file);
  } catch {
    truncateSync(file);
  }
}

/** The start and the end of a file, which may be hundreds of megabytes long. */
function readStartAndEnd(file: string): string {
  const stats = statOf(file);
  if (!stats?.isFile()) return '';
  const descriptor = openSync(file, 'r');
  try {
    const starts = [0, Math.max(SIGNATURE_BYTES, stats.size - SIGNATURE_BYTES)];
    const buffer = Buffer.alloc(SIGNATURE_BYTES);
    return starts
      .map((start) => buffer.toString('utf8', 0, readSync(descriptor, buffer, 0, SIGNATURE_BYTES, start)))
      .join('');
  } finally {
    closeSync(descriptor);
  }
}

function filesIn(folder: string): string[] {
  try {
    return readdirSync(folder).map((name) => join(folder, name));
  } catch {
    return [];
  }
}
