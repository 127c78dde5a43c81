// The same case can be reached twice: through a link, or by two sources. It runs once, unless the two differ.

import { basename, relative } from 'node:path';
import { digest } from '../support/digest.js';
import { addTo } from '../support/maps.js';
import { realPath } from '../support/paths.js';
import type { Case } from './case.js';
import type { FolderListings } from './folder-listings.js';
import type { SuiteFiles } from './source.js';

/** Called for each case that is dropped in favour of an equal one. */
export type OnCopy = (copy: Case, kept: Case) => void;

/** A case of a suite file, with the tags that it had before later sources added theirs. */
export interface ListedCase {
  testCase: Case;
  firstTags: readonly string[];
}

/** Of equal cases in files that links make one, keeps the one whose path has no link, or else the first. */
export function withoutLinkedCopies(cases: Case[], folder: string, listings: FolderListings, onCopy: OnCopy): Case[] {
  const realPaths = new Map([...new Set(cases.map(({ file }) => file))].map((file) => [file, listings.realPath(file)]));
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
 * unless the two differ in more than that. `earlier` holds the cases of each suite file, and is kept up to date.
 */
export function withoutRepeatedSuites(
  cases: Case[],
  source: SuiteFiles,
  earlier: Map<string, ListedCase[]>,
  onCopy: OnCopy,
): Case[] {
  const placeOf = ({ file, line, key }: Case): string => `${file}:${line} ${key}`;
  const earlierByPlace = new Map<string, ListedCase[]>();
  for (const file of new Set(cases.map((testCase) => testCase.file))) {
    for (const listed of earlier.get(file) ?? []) addTo(earlierByPlace, placeOf(listed.testCase), listed);
  }
  const hasOwnSettings = source.compare !== undefined || source.tags.length > 0;

  const fresh = cases.filter((testCase) => {
    const candidates = earlierByPlace.get(placeOf(testCase)) ?? [];
    const [first] = candidates;
    if (!first) return true;
    const same = hasOwnSettings ? candidates.find((listed) => differences(testCase, listed).length === 0) : first;
    if (same) {
      same.testCase.tags = [...new Set([...same.testCase.tags, ...testCase.tags])];
      onCopy(testCase, same.testCase);
      return false;
    }
    const { id, name, suite } = first.testCase;
    const suffix = ` (${differences(testCase, first).join(', ')})`;
    Object.assign(testCase, { id: id + suffix, name: name + suffix, suite });
    return true;
  });
  for (const testCase of fresh) addTo(earlier, testCase.file, { testCase, firstTags: testCase.tags });
  return fresh;
}

/** The settings that keep a case from being joined with an earlier one from the same line. */
function differences({ compare, expectation, tags }: Case, { testCase: earlier, firstTags }: ListedCase): string[] {
  const comparesOutput = expectation.kind !== 'reject' && expectation.kind !== 'accept';
  const added = tags.filter((tag) => !firstTags.includes(tag));
  const lacking = firstTags.filter((tag) => !tags.includes(tag));
  // Joining [v1, optional] and [v2] would make the case optional for v2 as well.
  const wouldMixTags = added.length > 0 && lacking.length > 0 && added.length + lacking.length > 2;
  return [
    ...(comparesOutput && compare !== earlier.compare ? [`compare ${basename(compare)}`] : []),
    ...(wouldMixTags ? [`tags ${added.join(' ')}`] : []),
  ];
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
