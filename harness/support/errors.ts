import { getSystemErrorMap } from 'node:util';
import { displayPath } from './paths.js';
import { printable, printableLines } from './printable.js';
import { plural } from './words.js';

export interface Diagnostic {
  file?: string;
  line?: number;
  cause: string;
  fix: string;
}

const MAX_SHOWN = 100;

/** Bad usage, or a bad config, suite or results file: the run cannot be trusted. */
export class ConformError extends Error {
  override readonly name = 'ConformError';
  readonly diagnostics: readonly Diagnostic[];

  constructor(diagnostics: Diagnostic | readonly Diagnostic[]) {
    const all = 'cause' in diagnostics ? [diagnostics] : diagnostics;
    super([...all.slice(0, MAX_SHOWN).map(formatDiagnostic), ...countOfUnshown(all)].join('\n'));
    this.diagnostics = all;
  }
}

/** The errors as the command prints them, each after a label such as "error:". */
export function labelDiagnostics(diagnostics: readonly Diagnostic[], label: string): string[] {
  const shown = diagnostics.slice(0, MAX_SHOWN).map((diagnostic) => `${label} ${formatDiagnostic(diagnostic)}`);
  return [...shown, ...countOfUnshown(diagnostics)];
}

export function formatDiagnostic({ file, line, cause, fix }: Diagnostic): string {
  const place = file === undefined ? '' : `${printable(displayPath(file))}${line === undefined ? '' : `:${line}`}: `;
  return `${place}${printable(cause)}\n  ${printableLines(fix)}`;
}

export function throwIfAny(diagnostics: readonly Diagnostic[]): void {
  if (diagnostics.length > 0) throw new ConformError(diagnostics);
}

/** Quotes a user's text for a message, cut short when it is long. */
export function quote(text: string): string {
  return `"${text.length > 80 ? `${text.slice(0, 77)}...` : text}"`;
}

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** An error's message, without the call and path that Node adds to a system error. */
export function reasonOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { errno, syscall = '' } = error as NodeJS.ErrnoException;
  // Only the message of a failed spawn names the program.
  const description =
    errno === undefined || syscall.startsWith('spawn') ? undefined : getSystemErrorMap().get(errno)?.[1];
  return description ?? error.message;
}

function countOfUnshown({ length }: readonly Diagnostic[]): string[] {
  return length > MAX_SHOWN ? [`... and ${plural(length - MAX_SHOWN, 'more error')}`] : [];
}

/** Several sources, or the keys of one entry, may run into the same mistake. */
export function distinctDiagnostics(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return [...new Map(diagnostics.map((one) => [`${one.file}:${one.line} ${one.cause} ${one.fix}`, one])).values()];
}
