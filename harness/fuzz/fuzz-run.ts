import { acceptanceWarnings } from '../execute/blame/start-check.js';
import { failsRun, type Verdict } from '../results/verdict.js';
import { formatCount } from '../support/words.js';
import type { Cause } from './causes/cause.js';
import { type Diagnosis, newDiagnosis } from './causes/diagnosis.js';
import type { Participant } from './comparing/participants.js';
import { type Finding, isKnown } from './findings/findings.js';

/** The state of a run. It fills as the run goes on, and the progress line is read from it. */
export interface FuzzRun {
  phase: 'building' | 'asking the suite' | 'searching' | 'shrinking' | 'confirming';
  participants: Participant[];
  inputs: number;
  /** How many of the inputs made some implementation go wrong. */
  failingInputs: number;
  searchMs: number;
  /** Too few implementations were left to go on. */
  stoppedEarly: boolean;
  /** For the crash or hang of a failing case, how many inputs were withheld because they hold its trigger. */
  withheld: ReadonlyMap<Cause, number>;
  diagnosis: Diagnosis;
  findings: Finding[];
}

const MAX_COMPARATOR_ERRORS_SHOWN = 3;

export function newFuzzRun(): FuzzRun {
  return {
    phase: 'building',
    participants: [],
    inputs: 0,
    failingInputs: 0,
    searchMs: 0,
    stoppedEarly: false,
    withheld: new Map(),
    diagnosis: newDiagnosis(),
    findings: [],
  };
}

/** A run passes only if it did all that was asked of it, and found nothing but known failures. */
export function fuzzVerdict(run: FuzzRun): Verdict {
  const hasProblem = run.participants.some(({ problem }) => failsRun(problem));
  if (hasProblem || !run.findings.every(isKnown)) return 'failed';
  return listShortfalls(run).length > 0 ? 'untrusted' : 'passed';
}

/** The ways in which the run checked less than it was asked to. */
export function listShortfalls({ participants, inputs, stoppedEarly, diagnosis, findings }: FuzzRun): string[] {
  const started = participants.filter(({ problem }) => !problem || problem.kind === 'bad-exit');
  const comparatorErrors = [...diagnosis.comparatorErrors].slice(0, MAX_COMPARATOR_ERRORS_SHOWN);
  const shortfalls = [
    ...started.flatMap(({ name, replies }) => acceptanceWarnings(name, replies).map(({ warning }) => warning)),
    ...started.flatMap(describeLimit),
    ...comparatorErrors.map((message) => `Some answers were ${message}`),
  ];
  if (stoppedEarly) shortfalls.push('The search stopped early, as too few implementations were left.');
  if (diagnosis.ranOutOfTime) {
    shortfalls.push(
      'The time to shrink ran out, so some failing inputs were not examined. Give --shrink-time more seconds.',
    );
  }
  if (diagnosis.hasUnexplainedKnownFailures && !findings.every(isKnown)) {
    shortfalls.push(
      'There was no time to shrink every known failure, so some may be among the findings. Give --shrink-time more seconds.',
    );
  }
  if (inputs === 0 && !stoppedEarly) shortfalls.push('No input was answered before the search ended.');
  return shortfalls;
}

function describeLimit({ name, isDropped, maxBytes }: Participant): string[] {
  if (isDropped) return [`${name} broke down so often that it was asked no more.`];
  if (maxBytes === Infinity) return [];
  return [`${name} broke down on large inputs, and was then given none of over ${formatCount(maxBytes)} bytes.`];
}
