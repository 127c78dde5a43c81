// A gap is a warning about something that a run did not check. Another part of the same run may fill it, so it has a
// code by which a merge recognises it.
import { plural } from '../support/words.js';
import { gradeOf } from './statuses.js';
import { outcomeIn } from './tally.js';
import type { Gap, Results, RunInfo } from './types.js';

export type Warning = string | Gap;

export function notMerged(implementation: string): Gap {
  return {
    code: 'not-merged',
    implementation,
    warning: `${implementation} is in the config, but in none of the merged parts`,
  };
}

export function onlyReferenceRan(reference: string, cases: number): Gap {
  const cause = `Only the reference, ${reference}, ran ${plural(cases, 'case')} with no expectation, so no answer was checked there.`;
  const fix = 'Run another implementation too, or add "output" or "reject" (--update writes outputs).';
  return { code: 'only-reference', implementation: reference, warning: `${cause} ${fix}` };
}

export function onlyRefusals(implementation: string, refusals: number): Gap {
  const cause = `${implementation} accepted nothing in this run, and refused ${plural(refusals, 'input')}.`;
  const fix = 'A program that cannot start may do the same: check it with a case that it must accept.';
  return { code: 'only-refusals', implementation, warning: `${cause} ${fix}` };
}

export function warningText(warning: Warning): string {
  return typeof warning === 'string' ? warning : warning.warning;
}

/** The fields of results.json that hold these warnings. */
export function warningFields(warnings: readonly Warning[]): Pick<RunInfo, 'warnings' | 'gaps'> {
  if (warnings.length === 0) return {};
  const distinct = [...new Map(warnings.map((warning) => [warningText(warning), warning])).values()];
  return { warnings: distinct.map(warningText), gaps: distinct.filter((warning) => typeof warning !== 'string') };
}

/** The parts' warnings that still hold for the whole run. */
export function remainingWarnings(parts: readonly Results[], hasEveryImplementation: boolean): Warning[] {
  const isFilled = ({ code, implementation }: Gap): boolean => {
    switch (code) {
      case 'not-merged':
        return parts.some((part) => part.implementations.some(({ name }) => name === implementation));
      case 'only-reference':
        return hasEveryImplementation;
      case 'only-refusals':
        return parts.some((part) => hasAcceptedSomething(implementation, part));
    }
  };
  return parts
    .flatMap(({ run }) =>
      (run?.warnings ?? []).map((text) => run?.gaps?.find(({ warning }) => warning === text) ?? text),
    )
    .filter((warning) => typeof warning === 'string' || !isFilled(warning));
}

/** To pass a case it must have replied. If all its replies had been refusals, the part would have that gap. */
function hasAcceptedSomething(name: string, { run, cases }: Results): boolean {
  if (run?.gaps?.some(({ code, implementation }) => code === 'only-refusals' && implementation === name)) return false;
  return cases.some((result) => {
    const outcome = outcomeIn(result, name);
    return outcome !== undefined && gradeOf(outcome.status) === 'passed';
  });
}
