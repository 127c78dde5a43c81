// What corpora, data files and loaders share in making a case.
import { relative } from 'node:path';
import { digest } from '../support/digest.js';
import { ConformError, quote } from '../support/errors.js';
import { toSlashes } from '../support/paths.js';
import { printable } from '../support/printable.js';
import type { Case, Expectation } from './case.js';
import type { CaseRules } from './source.js';
import type { Condition, Template } from './template.js';

export type Output = Extract<Expectation, { kind: 'output' }>;

/** An input file or an item of a data file, as its source's templates see it. */
export interface Entry {
  text: (template: Template) => string | undefined;
  /** The items of a list, or else the one text. */
  texts: (template: Template) => string[];
  holds: (condition: Condition) => boolean;
  output: () => Output | undefined;
}

export type Draft = Pick<Case, 'id' | 'name' | 'file' | 'line' | 'suite' | 'input' | 'expectation' | 'compare'> &
  Partial<Omit<Case, 'packages' | 'files' | 'timeout'>>;

const MAX_NAME_LENGTH = 160;
const NONE: readonly never[] = [];

/** What the rules say of an entry. Undefined when it has no expectation, and that is an error. */
export function applyRules(
  rules: CaseRules,
  entry: Entry,
): Pick<Case, 'expectation' | 'skip' | 'key' | 'tags'> | undefined {
  const { skipIf, missingOutput } = rules;
  const holds = (condition: Condition | undefined): boolean => condition !== undefined && entry.holds(condition);
  const stated = rules.reject ?? (holds(rules.rejectIf) ? { kind: 'reject' as const } : entry.output());
  const skip = holds(skipIf)
    ? `skip-if: ${skipIf?.written}`
    : !stated && missingOutput === 'skip'
      ? 'it has no expected output'
      : undefined;
  if (!stated && missingOutput === 'error' && !skip) return undefined;

  const fallback = missingOutput === 'reject' || missingOutput === 'reference' ? missingOutput : 'accept';
  let expectation: Expectation = stated ?? { kind: fallback };
  if (expectation.kind === 'reject') {
    const message = rules.message && entry.text(rules.message);
    if (message) expectation = { ...expectation, message };
  } else if (expectation.kind !== 'reference' && (rules.mayReject || holds(rules.mayRejectIf))) {
    expectation = { ...expectation, mayReject: true };
  }
  const tags = rules.tags.length === 0 ? NONE : [...new Set(rules.tags.flatMap(entry.texts))].filter(Boolean);
  return { expectation, skip, key: (rules.key && entry.text(rules.key)) || undefined, tags };
}

/** One case, or one for each of `keys`. */
export function toCases(draft: Draft, keys: readonly string[]): Case[] {
  if (draft.key !== undefined && /\p{Cc}/u.test(draft.key)) {
    throw new ConformError({ cause: `${quote(draft.key)} cannot be a key`, fix: 'A key is one line of plain text.' });
  }
  const testCase: Case = {
    id: draft.id,
    name: draft.name,
    file: draft.file,
    line: draft.line,
    corpus: draft.corpus,
    suite: draft.suite,
    tags: draft.tags ?? NONE,
    readOnly: draft.readOnly,
    key: draft.key,
    packages: undefined,
    input: draft.input,
    inputName: draft.inputName,
    args: draft.args?.length ? draft.args : NONE,
    files: NONE,
    expectation: draft.expectation,
    compare: draft.compare,
    skip: draft.skip,
    timeout: undefined,
  };
  if (keys.length === 0) return [testCase];
  return keys.map((key) => ({ ...testCase, key, id: `${draft.id} (${key})`, name: `${draft.name} (${key})` }));
}

/** A name may be taken from an input, so it is made one visible line, which a digest keeps apart when it is cut. */
export function tidyName(name: string): string {
  const start = name.slice(0, MAX_NAME_LENGTH);
  if (start === name) return printable(name).replace(/^ | $/g, '\\s');
  return `${printable(start.replace(/\p{Cs}$/u, ''))}... ${digest([name]).slice(0, 6)}`;
}

/** The start of the ids in a file. The way up from the config to a suite beside it says nothing. */
export function fileLabel(file: string, root: string): string {
  return toSlashes(relative(root, file)).replace(/^(\.\.\/)+/, '');
}
