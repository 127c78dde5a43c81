// Plain-text pieces of the reports that are read by other programs. Everything returned is printable.
import { gradeOf, statusInfo } from '../../results/statuses.js';
import type { Outcome, Results } from '../../results/types.js';
import { printable } from '../../support/printable.js';
import { clip } from './escapes.js';
import {
  explainCommands,
  explainGiven,
  explainOutcome,
  explainTags,
  headline,
  plainText,
  UNANIMOUS_HINT,
} from './explain.js';
import { type FailedCase, rerunCommand } from './failed-cases.js';
import type { Notice } from './notices.js';

/** The input, how each group went wrong, and the rerun command, cut to `maxLength`. */
export function failedCaseText(results: Results, failedCase: FailedCase, maxLength: number): string {
  const { result, groups, unanimous } = failedCase;
  const rerun = `rerun: ${rerunCommand(results, result, namesIn(failedCase))}`;
  // A command that is cut short would run something else, so it is given whole or not at all.
  const ending = [unanimous ? UNANIMOUS_HINT : '', rerun.length <= maxLength / 3 ? rerun : ''];
  const given = clip(plainText([...explainTags(result), ...explainGiven(result.given)]), Math.floor(maxLength / 4));
  const room = maxLength - joinParts([given, ...ending]).length - 1;
  const share = Math.floor(room / groups.length) - 1;
  const outcomes = groups.map(({ names, outcome }) =>
    clip(
      joinParts([
        groupHeadline(names, outcome),
        plainText([...explainCommands(results, result, names), ...explainOutcome(outcome)]),
      ]),
      share,
    ),
  );
  return clip(joinParts([given, ...outcomes, ...ending]), maxLength);
}

/** The part of a failed case that concerns one implementation. */
export function narrowToImplementation(failedCase: FailedCase, name: string, outcome: Outcome): FailedCase {
  return { ...failedCase, groups: [{ names: [name], outcome }] };
}

export function namesIn({ groups }: FailedCase): string[] {
  return groups.flatMap(({ names }) => names);
}

export function noticeText({ headline: first, place, lines }: Notice, maxLength: number): string {
  return clip(joinParts([first, place ? `at ${placeText(place)}` : '', plainText(lines)]), maxLength);
}

export function placeText({ file, line }: { file: string; line: number }): string {
  return printable(`${file}:${line}`);
}

/** Why a case neither passed nor failed. */
export function reasonText({ status, reason, unreached, failedAs }: Outcome): string {
  if (unreached) return 'not reached';
  if (!reason) return statusInfo(status).words;
  const how = failedAs && statusInfo(failedAs).answer !== 'wrong' ? ` (${statusInfo(failedAs).words})` : '';
  return printable(gradeOf(status) === 'skipped' ? reason : `${statusInfo(status).words}: ${reason}${how}`);
}

function groupHeadline(names: readonly string[], outcome: Outcome): string {
  return `${printable(names.join(', '))}: ${headline(outcome)}`;
}

function joinParts(parts: readonly string[]): string {
  return parts.filter((part) => part !== '').join('\n');
}
