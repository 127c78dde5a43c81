import { isFailure } from '../../results/tally.js';
import type { Results, Status } from '../../results/types.js';
import { printable } from '../../support/printable.js';
import { plural } from '../../support/words.js';
import { explainCommands, explainGiven, explainOutcome, headline, UNANIMOUS_HINT } from '../explain.js';
import { namesIn } from '../failure-text.js';
import { type Finding, findingsOf, type Rerunnable, rerunCommand } from '../findings.js';
import { widthOf } from './columns.js';
import { type Colors, indent, paintLines, type Terminal } from './paint.js';

const MAX_IN_FULL = 10;
const MAX_NAMED_LINES = 20;

/** Some failures in full, then some by name. Known failures show only when `verbose`. */
export function renderFailures(results: Results, { colors, width, verbose }: Terminal): string[][] {
  const wanted = (status: Status): boolean => isFailure(status) || (verbose && status === 'known-failure');
  const findings = [...findingsOf(results, wanted)];
  const inFull = verbose ? new Set(findings) : pickVaried(findings);
  const rest = findings.filter((finding) => !inFull.has(finding));
  const blocks = findings
    .filter((finding) => inFull.has(finding))
    .map((finding) => renderFinding(results, finding, colors));
  if (rest.length === 0) return blocks;
  const named: string[] = [];
  let lines = 0;
  for (const finding of rest) {
    const [id, names] = [printable(finding.result.id), printable(`(${namesIn(finding).join(', ')})`)];
    // An id is given whole, however many lines of the screen it takes.
    lines += Math.ceil(widthOf(`✗ ${id} ${names}`) / width);
    if (lines > MAX_NAMED_LINES) break;
    named.push(`${colors.red('✗')} ${id} ${colors.dim(names)}`);
  }
  const heading = `${plural(rest.length, 'more failing case')}; --verbose shows each in full:`;
  return [...blocks, [heading, ...named, ...(rest.length > named.length ? ['...'] : [])]];
}

export function renderFinding(results: Rerunnable, finding: Finding, colors: Colors): string[] {
  const { result, groups, unanimous } = finding;
  const isKnown = groups.every(({ outcome }) => outcome.status === 'known-failure');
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
      `${colors.dim('rerun:')} ${rerunCommand(results, result, namesIn(finding))}`,
    ]),
  ];
}

/** One bug fails many cases alike. So: one of each kind of failure, then other inputs, the shortest first. */
function pickVaried(findings: readonly Finding[]): Set<Finding> {
  const inputOf = ({ result }: Finding): string => result.given?.input ?? '';
  const kindOf = ({ groups }: Finding): string =>
    groups.map(({ names, outcome }) => `${names} ${outcome.status} ${outcome.passesAlone}`).join();
  const shortestFirst = findings.toSorted((a, b) => inputOf(a).length - inputOf(b).length);
  const picked = new Set<Finding>();
  for (const likenessOf of [kindOf, inputOf, ({ result }: Finding) => result.id]) {
    const seen = new Set<string>();
    for (const finding of shortestFirst) {
      if (picked.size === MAX_IN_FULL) return picked;
      const likeness = likenessOf(finding);
      if (!seen.has(likeness)) picked.add(finding);
      seen.add(likeness);
    }
  }
  return picked;
}
