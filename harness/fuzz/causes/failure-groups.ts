import type { Failure } from '../comparing/failures.js';
import { symptomKey } from '../comparing/symptom.js';
import { hashInput, sizeOf } from '../inputs/parts.js';

/** Failures with one symptom that wait to be shrunk. */
export interface FailureGroup extends Pick<Failure, 'participant' | 'kind'> {
  /** The shortest input comes first. */
  waiting: Failure[];
  /** How many of its inputs have been shrunk. */
  shrunk: number;
}

export type FailureGroups = Map<string, FailureGroup>;

const MAX_WAITING = 1000;
/** Messages that quote the input in some unknown way would give every failure a group of its own. */
const MAX_GROUPS = 2000;

export function addToGroup(groups: FailureGroups, failure: Failure): void {
  const { participant, kind, testCase } = failure;
  const broadKey = `${participant.name}\n${kind}`;
  const exactKey = `${broadKey}\n${symptomKey(failure)}`;
  const key = groups.has(exactKey) || groups.size < MAX_GROUPS ? exactKey : broadKey;
  const group = groups.get(key) ?? { participant, kind, waiting: [], shrunk: 0 };
  groups.set(key, group);

  const size = sizeOf(testCase);
  const isDuplicate = ({ testCase: other }: Failure): boolean =>
    sizeOf(other) === size && other.input.equals(testCase.input) && hashInput(other) === hashInput(testCase);
  if (group.waiting.some(isDuplicate)) return;
  const index = group.waiting.findLastIndex((other) => sizeOf(other.testCase) <= size) + 1;
  group.waiting.splice(index, 0, failure);
  group.waiting.splice(MAX_WAITING);
}
