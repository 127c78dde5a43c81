// The same case can be reached twice: through a link, or by two sources. It runs once, unless the two differ.
import { basename, relative } from 'node:path';
import { digest } from '../support/digest.js';
import { addTo } from '../support/maps.js';
import { realPath } from '../support/paths.js';
import type { Case } from './case.js';
import type { SuiteFiles } from './source.js';

/** Called for each case that is dropped in favour of an equal one. */
export type OnCopy = (copy: Case, kept: Case) => void;

/** Of equal cases in files that links make one, keeps the one whose path has no link, or else the first. */
export function withoutLinkedCopies(cases: Case[], folder: string, onCopy: OnCopy): Case[] {
  const realPaths = new Map([...new Set(cases.map(({ file }) => file))].map((file) => [file, realPath(file)]));
  if (new Set(realPaths.values()).size === realPaths.size) return cases;

  const realFolder = realPath(folder);
  const hasNoLink = ({ file }: Case): boolean =>
    relative(realFolder, realPaths.get(file) ?? file) === relative(folder, file);
  const groups = new Map<string, Case[]>();
  const occurrences = new Map<string, number>();
  for (const testCase of cases) {
    const content = contentOf(testCase);
    // Two equal items in one file are two cases, so the second is matched with the second in the other file.
    const occurrence = (occurrences.get(testCase.file + content) ?? 0) + 1;
    occurrences.set(testCase.file + content, occurrence);
    addTo(groups, `${realPaths.get(testCase.file)} ${content} ${occurrence}`, testCase);
  }

  const copies = new Set<Case>();
  for (const group of groups.values()) {
    const kept = group.find(hasNoLink) ?? (group[0] as Case);
    for (const copy of group.filter((testCase) => testCase !== kept)) {
      copies.add(copy);
      onCopy(copy, kept);
    }
  }
  return cases.filter((testCase) => !copies.has(testCase));
}

/**
 * The cases of a source of suites that no earlier source gave. A repeated case only adds its tags to the earlier one,
 * unless this source compares it in another way. `earlier` holds the cases of each suite file, and is kept up to date.
 */
export function withoutRepeatedSuites(
  cases: Case[],
  source: SuiteFiles,
  earlier: Map<string, Case[]>,
  onCopy: OnCopy,
): Case[] {
  const placeOf = ({ file, line, key }: Case): string => `${file}:${line} ${key}`;
  const earlierByPlace = new Map<string, Case[]>();
  for (const file of new Set(cases.map((testCase) => testCase.file))) {
    for (const testCase of earlier.get(file) ?? []) addTo(earlierByPlace, placeOf(testCase), testCase);
  }
  const hasOwnSettings = source.compare !== undefined || source.tags.length > 0;

  const fresh = cases.filter((testCase) => {
    const namesakes = earlierByPlace.size > 0 ? earlierByPlace.get(placeOf(testCase)) : undefined;
    const [first] = namesakes ?? [];
    if (!first) return true;
    const same = hasOwnSettings ? namesakes?.find((other) => isJudgedAlike(testCase, other)) : first;
    if (same) {
      same.tags = [...new Set([...same.tags, ...testCase.tags])];
      onCopy(testCase, same);
      return false;
    }
    const suffix = ` (compare ${basename(testCase.compare)})`;
    Object.assign(testCase, { id: first.id + suffix, name: first.name + suffix, suite: first.suite });
    return true;
  });
  for (const testCase of fresh) addTo(earlier, testCase.file, testCase);
  return fresh;
}

function isJudgedAlike({ compare, expectation }: Case, other: Case): boolean {
  const comparesNothing = expectation.kind === 'reject' || expectation.kind === 'accept';
  return comparesNothing || compare === other.compare;
}

/** A digest of all that a case sends and expects, and of whom it is for. */
function contentOf({ key, tags, skip, input, args, expectation }: Case): string {
  const mayReject = 'mayReject' in expectation;
  const settings = JSON.stringify([key, [...tags].sort(), skip, args.length, expectation.kind, mayReject]);
  const parts = [settings, input, ...args];
  if (expectation.kind === 'reject') parts.push(expectation.message ?? '');
  if (expectation.kind === 'output') {
    parts.push(expectation.file ? realPath(expectation.file) : expectation.bytes, ...(expectation.alternatives ?? []));
  }
  return digest(parts);
}
