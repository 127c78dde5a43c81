import type { Case } from '../suite/case.js';
import { writtenPath } from '../support/user-file.js';

/** Where an expectation is written: an expected file, or the case on one line of a suite. */
export interface Location {
  file: string;
  /** Absent for an expected file. */
  line?: number;
  /** All the cases that take their expectation from here, selected or not. */
  cases: Case[];
}

/** Cases share a location when they expect one file, by whatever path, or when `keys` makes them from one line. */
export function locationsOf(cases: readonly Case[]): Location[] {
  const locations = new Map<string, Location>();
  const realPaths = new Map<string, string>();
  for (const testCase of cases) {
    const { expectation } = testCase;
    const expectedFile = expectation.kind === 'output' ? expectation.file : undefined;
    const [file, line] = expectedFile === undefined ? [testCase.file, testCase.line] : [expectedFile];
    const real = realPaths.get(file) ?? writtenPath(file);
    realPaths.set(file, real);
    const location = locations.get(`${real}:${line}`) ?? { file, line, cases: [] };
    locations.set(`${real}:${line}`, location);
    location.cases.push(testCase);
  }
  return [...locations.values()];
}
