import { gradeOf, isFailure, wentWrong } from '../../results/statuses.js';
import type { Results } from '../../results/types.js';
import { printable } from '../../support/printable.js';
import { plural } from '../../support/words.js';
import { explainCommands, explainGiven, explainOutcome, headline, UNANIMOUS_HINT } from '../wording/explain.js';
import { type FailedCase, failedCasesOf, type RerunInfo, rerunCommand } from '../wording/failed-cases.js';
import { namesIn } from '../wording/failure-text.js';
import { widthOf } from './columns.js';
import { type Colors, indent, paintLines, type Terminal } from './paint.js';

const MAX_IN_FULL = 10;
const MAX_NAMED_LINES = 20;

/** Some failures in full, then some by name. Known failures show only when `verbose`. */
export function renderFailures(results: Results, { colors, width, verbose }: Terminal): string[][] {
  const failedCases = [...failedCasesOf(results, verbose ? wentWrong : isFailure)];
  const inFull = verbose ? new Set(failedCases) : pickExamples(failedCases);
  const rest = failedCases.filter((failedCase) => !inFull.has(failedCase));
  const blocks = failedCases
    .filter((failedCase) => inFull.has(failedCase))
    .map((failedCase) => renderFailedCase(results, failedCase, colors));
  if (rest.length === 0) return blocks;
  const named: string[] = [];
  let lines = 0;
  for (const failedCase of rest) {
    const [id, names] = [printable(failedCase.result.id), printable(`(${namesIn(failedCase).join(', ')})`)];
    // An id is given whole, however many lines of the screen it takes.
    lines += Math.ceil(widthOf(`✗ ${id} ${names}`) / width);
    if (lines > MAX_NAMED_LINES) break;
    named.push(`${colors.red('✗')} ${id} ${colors.dim(names)}`);
  }
  const heading = `${plural(rest.length, 'more failing case')}; --verbose shows each in full:`;
  return [...blocks, [heading, ...named, ...(rest.length > named.length ? ['...'] : [])]];
}

export function renderFailedCase(results: RerunInfo, failedCase: FailedCase, colors: Colors): string[] {
  const { result, groups, unanimous } = failedCase;
  const isKnown = groups.every(({ outcome }) => gradeOf(outcome.status) === 'known');
  const paint = isKnown ? colors.yellow : colors.red;
  const { file, line, key, tags = [] } = result;
  const place = [
    `${file}:${line}`,
    key === undefined ? [] : `key ${key}`,
    tags.length > 0 ? `tags ${tags.join(', ')}` : [],
  ];
  return [
    `${paint(isKnown ? '~' : '✗')} ${colors.bold(printable(result.id))}`,
    ...indent([
      colors.cyan(printable(place.flat().join('  '))),
      ...paintLines(explainGiven(result.given), colors),
      ...groups.flatMap(({ names, outcome }) => [
        paint(`${colors.bold(printable(names.join(', ')))}: ${headline(outcome)}`),
        ...indent(paintLines([...explainCommands(results, result, names), ...explainOutcome(outcome)], colors)),
      ]),
      ...(unanimous && !result.given?.reference ? [colors.yellow(UNANIMOUS_HINT)] : []),
      `${colors.dim('rerun:')} ${rerunCommand(results, result, namesIn(failedCase))}`,
    ]),
  ];
}

/** One bug fails many cases alike, so this picks one of each kind of failure, and then other inputs, the shortest first. */
function pickExamples(failedCases: readonly FailedCase[]): Set<FailedCase> {
  const inputOf = ({ result }: FailedCase): string => result.given?.input ?? '';
  const failureKind = ({ groups }: FailedCase): string =>
    groups.map(({ names, outcome }) => `${names} ${outcome.status} ${outcome.passesAlone}`).join();
  const shortestFirst = failedCases.toSorted((a, b) => inputOf(a).length - inputOf(b).length);
  const picked = new Set<FailedCase>();
  for (const groupKeyOf of [failureKind, inputOf, ({ result }: FailedCase) => result.id]) {
    const seen = new Set<string>();
    for (const failedCase of shortestFirst) {
      if (picked.size === MAX_IN_FULL) return picked;
      const groupKey = groupKeyOf(failedCase);
      if (!seen.has(groupKey)) picked.add(failedCase);
      seen.add(groupKey);
    }
  }
  return picked;
}
