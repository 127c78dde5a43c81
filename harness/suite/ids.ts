import { relative } from 'node:path';
import { digest } from '../support/digest.js';
import { toSlashes } from '../support/paths.js';
import { printable } from '../support/printable.js';
import type { Case } from './case.js';
import type { Loading } from './loading.js';

const MAX_NAME_LENGTH = 160;

/** A name may come from an input, so it is made one short, visible line. A digest keeps shortened names apart. */
export function tidyName(name: string): string {
  if (name.length <= MAX_NAME_LENGTH) return printable(name).replace(/^ | $/g, '\\s');
  const start = name.slice(0, MAX_NAME_LENGTH).replace(/\p{Cs}$/u, '');
  return `${printable(start)}... ${digest([name]).slice(0, 6)}`;
}

/** The path that starts the ids in a file. It has no leading `../`, which would say nothing about the suite. */
export function fileLabel(file: string, root: string, loading: Loading): string {
  const label = toSlashes(relative(root, file)).replace(/^(\.\.\/)+/, '');
  loading.idRoots.add(file.slice(0, -label.length));
  return label;
}

/** Adds ` (2)`, ` (3)` and so on to repeated ids. Returns the cases that shared an id, the first of each too. */
export function numberRepeatedIds(cases: readonly Case[]): Set<Case> {
  const uses = new Map<string, { first: Case; count: number }>();
  const repeated = new Set<Case>();
  for (const testCase of cases) {
    const use = uses.get(testCase.id);
    if (use) {
      // A case may already be called "x (2)".
      do use.count++;
      while (uses.has(`${testCase.id} (${use.count})`));
      testCase.id += ` (${use.count})`;
      testCase.name += ` (${use.count})`;
      repeated.add(use.first).add(testCase);
    }
    uses.set(testCase.id, { first: testCase, count: 1 });
  }
  return repeated;
}

/** Whether a case's id would pass to another case if one were added above it, as `t (2)` and `#3` do. */
export function isNamedByPosition(testCase: Case, namesakes: ReadonlySet<Case>): boolean {
  return namesakes.has(testCase) || / > #\d+( > | \(|$)/.test(testCase.id);
}
