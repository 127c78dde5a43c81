import type { Change, Comparison } from '../../results/compare.js';
import type { Results } from '../../results/types.js';
import { verdictOf } from '../../results/verdict.js';
import type { PathFinder } from '../../support/paths.js';
import { printable } from '../../support/printable.js';
import { describeChange, groupByCase } from '../wording/changes.js';
import { clip } from '../wording/escapes.js';
import { type FailedCase, failedCasesOf, toFailedCase } from '../wording/failed-cases.js';
import { failedCaseText, namesIn, noticeText } from '../wording/failure-text.js';
import { noticesOf } from '../wording/notices.js';
import { type Annotation, renderCommands } from './annotations.js';

/** Workflow commands, one per line, that GitHub Actions shows beside the suite's lines. */
export function renderAnnotations(results: Results, findPath: PathFinder): string {
  return renderCommands(annotateRun(results), findPath);
}

/** What got worse is an error. A case that failed in the base too is a warning, so that it takes no error's place. */
export function renderComparisonAnnotations(comparison: Comparison, head: Results, findPath: PathFinder): string {
  return renderCommands(annotateComparison(comparison, head), findPath);
}

function* annotateRun(results: Results): Generator<Annotation> {
  yield* annotateNotices(results);
  for (const failedCase of failedCasesOf(results)) yield annotateFailedCase(results, failedCase);
}

function* annotateComparison({ regressions, newlySkipped, changed }: Comparison, head: Results): Generator<Annotation> {
  yield* annotateNotices(head);
  // The cases that an implementation's problem kept from running are reported once, in its notice.
  const reached = (changes: Change[]): Change[] => changes.filter(({ after }) => !after?.unreached);
  const regressed = groupByCase(reached(regressions));
  for (const changes of regressed.values()) yield annotateChanges('error', 'Regression', changes, head);
  for (const changes of groupByCase(newlySkipped).values())
    yield annotateChanges('error', 'Newly skipped', changes, head);
  for (const changes of groupByCase(changed).values())
    yield annotateChanges('warning', 'Fails differently', changes, head);
  for (const failedCase of failedCasesOf(head)) {
    if (regressed.has(failedCase.result.id)) continue;
    const annotation = annotateFailedCase(head, failedCase);
    yield { ...annotation, level: 'warning', title: `Still fails in ${annotation.title}` };
  }
}

function annotateNotices(results: Results): Annotation[] {
  return noticesOf(results, verdictOf(results)).map((notice) => ({
    level: notice.severity === 'note' ? 'notice' : notice.severity,
    title: notice.title,
    place: notice.place,
    message: (maxLength) => noticeText(notice, maxLength),
  }));
}

function annotateFailedCase(results: Results, failedCase: FailedCase): Annotation {
  const title = printable(`${namesIn(failedCase).join(', ')}: ${failedCase.result.id}`);
  return {
    level: 'error',
    title,
    place: failedCase.result,
    message: (maxLength) => failedCaseText(results, failedCase, maxLength),
  };
}

function annotateChanges(
  level: Annotation['level'],
  kind: string,
  changes: [Change, ...Change[]],
  head: Results,
): Annotation {
  const [{ result }] = changes;
  const message = (maxLength: number): string => {
    const summary = clip(changes.map(describeChange).join('\n'), Math.floor(maxLength / 4));
    const outcomes = changes.flatMap(({ name, after }) => (after ? [[name, after] as const] : []));
    const failedCase = toFailedCase({ ...result, results: Object.fromEntries(outcomes) }, () => true);
    if (!failedCase) return summary;
    return `${summary}\n${failedCaseText(head, { ...failedCase, unanimous: false }, maxLength - summary.length - 1)}`;
  };
  const names = changes.map(({ name }) => name).join(', ');
  return { level, title: printable(`${kind} in ${names}: ${result.id}`), place: result, message };
}
