import { acceptanceWarnings } from '../execute/blame/never-ran.js';
import { failsRun, type Verdict } from '../results/verdict.js';
import { formatCount } from '../support/words.js';
import type { Participant } from './comparing/participants.js';
import type { Symptoms } from './comparing/symptoms.js';
import type { Finding } from './findings/findings.js';
import type { ShrinkState } from './findings/shrink-symptoms.js';
import type { FailingCase } from './search/failing-cases.js';

/** It fills as the run goes, and progress is read from it. */
export interface FuzzRun extends ShrinkState {
  phase: 'building' | 'asking the suite' | 'searching' | 'shrinking' | 'confirming';
  participants: Participant[];
  failingCases: FailingCase[];
  inputs: number;
  /** How many of the inputs made some implementation go wrong. */
  wentWrong: number;
  searchMs: number;
  /** Too few implementations were left to go on. */
  stoppedEarly: boolean;
  /** What the suite's comparators said when they broke. */
  unjudged: Set<string>;
  symptoms: Symptoms;
  findings: Finding[];
}

const MAX_UNJUDGED_SHOWN = 3;

export function newFuzzRun(): FuzzRun {
  return {
    phase: 'building',
    participants: [],
    failingCases: [],
    inputs: 0,
    wentWrong: 0,
    searchMs: 0,
    stoppedEarly: false,
    unjudged: new Set(),
    symptoms: new Map(),
    shrunk: [],
    shrunkCases: new Map(),
    isShrinkingCut: false,
    findings: [],
  };
}

/** A run passes only if it did all that was asked of it, and found nothing but what known failures show. */
export function verdictOfFuzzing(run: FuzzRun): Verdict {
  const isAtFault = run.participants.some(({ problem }) => failsRun(problem));
  if (isAtFault || run.findings.some(({ shownBy }) => !shownBy?.isKnown)) return 'failed';
  return shortfallsOf(run).length > 0 ? 'untrusted' : 'passed';
}

/** The ways in which the run checked less than it was asked to. */
export function shortfallsOf({ participants, inputs, stoppedEarly, unjudged, isShrinkingCut }: FuzzRun): string[] {
  const sound = participants.filter(({ problem }) => !problem || problem.kind === 'bad-exit');
  return [
    ...sound.flatMap(({ name, replies }) => acceptanceWarnings(name, replies)),
    ...sound.flatMap(describeLimit),
    ...[...unjudged].slice(0, MAX_UNJUDGED_SHOWN).map((message) => `Some answers were ${message}`),
    ...(stoppedEarly ? ['The search stopped early, as too few implementations were left.'] : []),
    ...(isShrinkingCut ? ['The time to shrink ran out, so there may be more causes. Raise --shrink-time.'] : []),
    ...(inputs === 0 && !stoppedEarly ? ['No input was answered before the search ended.'] : []),
  ];
}

function describeLimit({ name, isDropped, maxBytes }: Participant): string[] {
  if (isDropped) return [`${name} broke down so often that it was asked no more.`];
  if (maxBytes === Infinity) return [];
  return [`${name} broke down on large inputs, and was then given none of over ${formatCount(maxBytes)} bytes.`];
}
