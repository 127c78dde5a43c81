// Whatever a source reaches becomes a case, is an error, or is counted here with the reason why it was left out.
import type { Diagnostic } from '../support/errors.js';

/** Each reason completes the sentence "So many were left out: ...". */
export const LEFT_OUT_REASONS = {
  excluded: 'files that "exclude" names',
  'only-if': 'inputs or items for which "only-if" does not hold',
  copy: 'links to another case, or cases that two sources name',
  comment: 'comments and other single values among the items of a data file',
  'empty-group': 'files or groups that hold no case',
  'off-path': 'parts of a data file that look like cases, but that "each" does not lead to',
  'no-header': '.tce files that do not start with "#schema test"',
  'near-miss': 'files that a glob misses only because of a leading dot or letter case',
  'node-modules': 'folders called node_modules, which wildcards never enter',
  'no-input': 'expected files that have no input',
  'only-listed': 'files that a tag list names, but no glob matches',
  'bad-link': 'links that lead nowhere, or back to a folder above them',
} as const;

export type LeftOutReason = keyof typeof LEFT_OUT_REASONS;

export interface LeftOut {
  reason: LeftOutReason;
  file: string;
  line?: number;
  /** Set when it is more likely a mistake than a choice. */
  warning?: Pick<Diagnostic, 'cause' | 'fix'>;
}

/** Stands for a file as a whole. Any other part is a place inside a file. */
export const WHOLE_FILE = '';

/** These files were never meant as cases if some case reads them, as its expected output for example. */
const UNLESS_READ: readonly LeftOutReason[] = ['no-header', 'near-miss', 'no-input', 'only-listed', 'empty-group'];

/** One source may take what another leaves out, so the account is settled only when all of them have been read. */
export class Account {
  private readonly taken = new Map<string, Set<string>>();
  private readonly leftOut = new Map<string, Map<string, LeftOut>>();
  private readonly copies: LeftOut[] = [];

  /** Notes that a source made a case of this part of a file, or found cases inside it. */
  take(file: string, part = WHOLE_FILE): void {
    const parts = this.taken.get(file) ?? new Set();
    this.taken.set(file, parts.add(part));
  }

  leaveOut(leftOut: LeftOut, part = WHOLE_FILE): void {
    const parts = this.leftOut.get(leftOut.file) ?? new Map<string, LeftOut>();
    this.leftOut.set(leftOut.file, parts);
    const earlier = parts.get(part);
    if (!earlier || (leftOut.warning && !earlier.warning)) parts.set(part, leftOut);
  }

  /** Counts a case that is not run because an equal one is. */
  countCopy({ file, line }: { file: string; line: number }): void {
    this.copies.push({ reason: 'copy', file, line });
  }

  /** What no source took. `isRead` tells whether some case reads a file. */
  settle(isRead: (file: string) => boolean): LeftOut[] {
    const remaining: LeftOut[] = [];
    for (const [file, parts] of this.leftOut) {
      for (const [part, leftOut] of parts) {
        const isTaken = this.taken.get(file)?.has(part);
        const hasOtherUse = part === WHOLE_FILE && UNLESS_READ.includes(leftOut.reason) && isRead(file);
        if (!isTaken && !hasOtherUse) remaining.push(leftOut);
      }
    }
    return [...remaining, ...this.copies];
  }
}
