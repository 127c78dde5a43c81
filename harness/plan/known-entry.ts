import { entryFinder } from '../known-failures/match.js';
import type { Entry } from '../known-failures/read.js';
import type { Case } from '../suite/case.js';
import type { Plan } from './plan.js';

export type FindEntry = (testCase: Case) => Entry | undefined;

/** Finds the entry that lists a case for one implementation. */
export function knownEntryFinder({ known }: Plan, implementation: string): FindEntry {
  const find = entryFinder(known?.entries.get(implementation) ?? []);
  return ({ id }) => find(id);
}
