import { entryFinder } from '../known-failures/match.js';
import type { Entry } from '../known-failures/read.js';
import type { Case } from '../suite/case.js';
import type { Plan } from './plan.js';

export type FindEntry = (testCase: Case) => Entry | undefined;

/** Finds the entry that lists a case for one implementation, under either id that the case may have. */
export function knownEntryFinder({ known, catalogue }: Plan, implementation: string): FindEntry {
  if (!known) return () => undefined;
  const find = entryFinder(known.entries.get(implementation) ?? []);
  return (testCase) => {
    const configuredId = catalogue.configuredId(testCase);
    return find(configuredId) ?? (configuredId === testCase.id ? undefined : find(testCase.id));
  };
}
