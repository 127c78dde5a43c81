// What the page is given. Shared by the writer and the client, so it has no Node imports.

import { gradeOf, STATUSES } from '../../results/statuses.js';
import type { Tally } from '../../results/tally.js';
import type { ImplementationResult, Outcome } from '../../results/types.js';
import type { Verdict } from '../../results/verdict.js';
import type { RerunInfo } from '../wording/failed-cases.js';
import type { Notice } from '../wording/notices.js';
import type { Reason } from '../wording/reasons.js';

export const DATA_ELEMENT = 'page-data';

/** Inputs and diffs are packed in blocks of this many cases, and a block is unpacked only when a cell is opened. */
export const CASES_PER_BLOCK = 256;

export interface PageData extends RerunInfo {
  notices: Notice[];
  implementations: Column[];
  /** The keys of all cases, sorted. */
  keys: string[];
  /** By case. */
  ids: string[];
  /** By case, an index into `keys`, or -1. */
  keyIndexes: number[];
  suites: string[];
  /** By case, an index into `suites`. */
  suiteIndexes: number[];
  /** Each set of tags that some case has. */
  tagSets: string[][];
  /** By case, an index into `tagSets`. */
  tagSetIndexes: number[];
  /** By case, for those whose own name holds " > ": the length of that name. */
  nameLengths: Record<number, number>;
  /** Why cases were skipped, and why they are known to fail. */
  skipped: Reason[];
  known: Reason[];
}

export interface Column
  extends Pick<ImplementationResult, 'name' | 'version' | 'excludedTags' | 'durationMs' | 'slowest'> {
  verdict: Verdict;
  counts: Tally;
  /** One letter for each case. */
  cells: string;
}

export type Cell = Pick<Outcome, 'status' | 'unreached'>;

const ABSENT = '-';
const REACHED = 'a'.charCodeAt(0);
const UNREACHED = 'A'.charCodeAt(0);

const CELLS = new Map<string, Cell>(
  STATUSES.flatMap((status) => [{ status }, { status, unreached: true }]).map((cell) => [encodeCell(cell), cell]),
);

export function encodeCell(cell: Cell | undefined): string {
  return cell ? String.fromCharCode((cell.unreached ? UNREACHED : REACHED) + STATUSES.indexOf(cell.status)) : ABSENT;
}

export function cellAt({ cells }: Column, index: number): Cell | undefined {
  return CELLS.get(cells.charAt(index));
}

/** Whether there is more to say than the cell's status. */
export function hasDetails({ status, unreached }: Cell): boolean {
  return gradeOf(status) !== 'passed' && !unreached;
}

export function suiteOfCase({ suites, suiteIndexes }: PageData, index: number): string {
  return suites[suiteIndexes[index] ?? -1] ?? '';
}

export function tagsOfCase({ tagSets, tagSetIndexes }: PageData, index: number): string[] {
  return tagSets[tagSetIndexes[index] ?? -1] ?? [];
}

export function tagsOf({ tagSets }: PageData): string[] {
  return [...new Set(tagSets.flat())].sort();
}

export function blockElement(caseIndex: number): string {
  return `block-${Math.floor(caseIndex / CASES_PER_BLOCK)}`;
}
