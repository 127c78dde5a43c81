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
    const more = all.length > MAX_SHOWN ? [`... and ${plural(all.length - MAX_SHOWN, 'more error')}`] : [];
    super([...all.slice(0, MAX_SHOWN).map(formatDiagnostic), ...more].join('\n'));
    this.diagnostics = all;
  }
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
  const message = error instanceof Error ? error.message : String(error);
  return message.match(/^E[A-Z]+: ([^,]+),/)?.[1] ?? message;
}
