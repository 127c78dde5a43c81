// Plain-text pieces of the reports that are read by other programs. Everything returned is printable.
import type { Outcome, Results } from '../results/types.js';
import { printable } from '../support/printable.js';
import { clip } from './clip.js';
import {
  explainCommands,
  explainGiven,
  explainOutcome,
  explainTags,
  headline,
  plainText,
  STATUS_WORDS,
  UNANIMOUS_HINT,
} from './explain.js';
import { type Finding, rerunCommand } from './findings.js';
import type { Notice } from './notices.js';

/** The input, how each group went wrong, and the rerun command, in at most `units` UTF-16 units. */
export function findingText(results: Results, finding: Finding, units: number): string {
  const { result, groups, unanimous } = finding;
  const rerun = `rerun: ${rerunCommand(results, result, namesIn(finding))}`;
  // A command that is cut short would run something else, so it is given whole or not at all.
  const ending = [unanimous ? UNANIMOUS_HINT : '', rerun.length <= units / 3 ? rerun : ''];
  const given = clip(plainText([...explainTags(result), ...explainGiven(result.given)]), Math.floor(units / 4));
  const room = units - joinParts([given, ...ending]).length - 1;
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
  return clip(joinParts([given, ...outcomes, ...ending]), units);
}

/** The part of a finding that concerns one implementation. */
export function narrowFinding(finding: Finding, name: string, outcome: Outcome): Finding {
  return { ...finding, groups: [{ names: [name], outcome }] };
}

export function namesIn({ groups }: Finding): string[] {
  return groups.flatMap(({ names }) => names);
}

export function noticeText({ headline: first, place, lines }: Notice, units: number): string {
  return clip(joinParts([first, place ? `at ${placeText(place)}` : '', plainText(lines)]), units);
}

export function placeText({ file, line }: { file: string; line: number }): string {
  return printable(`${file}:${line}`);
}

/** Why a case neither passed nor failed. */
export function reasonText({ status, reason, unreached, failedAs }: Outcome): string {
  if (unreached) return 'not reached';
  if (!reason) return STATUS_WORDS[status];
  const how = failedAs && failedAs !== 'failed' ? ` (${STATUS_WORDS[failedAs]})` : '';
  return printable(status === 'skipped' ? reason : `${STATUS_WORDS[status]}: ${reason}${how}`);
}

function groupHeadline(names: readonly string[], outcome: Outcome): string {
  return `${printable(names.join(', '))}: ${headline(outcome)}`;
}

function joinParts(parts: readonly string[]): string {
  return parts.filter((part) => part !== '').join('\n');
}
