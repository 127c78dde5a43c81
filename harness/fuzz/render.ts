import { basename } from 'node:path';
import { describeGiven } from '../judge/excerpt.js';
import { findingOf } from '../report/findings.js';
import { renderFinding } from '../report/terminal/failures.js';
import { type Colors, joinBlocks } from '../report/terminal/paint.js';
import { renderProblems } from '../report/terminal/summary.js';
import { ID_SEPARATOR } from '../results/tally.js';
import { displayPath } from '../support/paths.js';
import { printable } from '../support/printable.js';
import { formatCount, formatDuration, plural } from '../support/words.js';
import type { Campaign } from './fuzz.js';
import { explainExpectation, type WrittenCase } from './write-suite.js';

/** The suite that the discoveries were written to. */
export interface WrittenSuite {
  file: string;
  group: string;
  cases: WrittenCase[];
  /** The words that run it. */
  command: string[];
}

export function describeProgress(campaign: Campaign): string {
  const { phase, hits, discoveries } = campaign;
  if (phase === 'building') return phase;
  return `${phase}: ${describeRate((phase === 'searching' && campaign.live?.()) || campaign)}, ${formatCount(hits)} went wrong${phase === 'shrinking' ? `, ${plural(discoveries.length, 'finding')}` : ''}`;
}

export function renderCampaign(campaign: Campaign, suite: WrittenSuite, colors: Colors): string {
  const { troubled, compared, wornOut, hits } = campaign;
  const verdict =
    suite.cases.length === 0
      ? 'No findings.'
      : colors.red(
          `${plural(suite.cases.length, 'finding')}, from ${plural(hits, 'input')} that went wrong, in ${printable(displayPath(suite.file))}`,
        );
  return joinBlocks([
    ...suite.cases.map((written) => renderCase(written, suite, colors)),
    ...troubled.map((implementation) => renderProblems(implementation, colors)),
    [
      ...wornOut.map((name) => colors.yellow(`${printable(name)} broke down so often that it was asked no more.`)),
      ...(compared.length === 1
        ? [colors.yellow('With one implementation, only crashes and hangs can be found.')]
        : []),
      `Tried ${describeRate(campaign)} on ${printable(compared.join(', ')) || 'nothing'}.`,
      colors.bold(verdict),
    ],
  ]);
}

function renderCase(
  { discovery, name, line }: WrittenCase,
  { file, group, command }: WrittenSuite,
  colors: Colors,
): string[] {
  const { testCase, culprits } = discovery;
  const finding = findingOf({
    id: [basename(file), group, name].join(ID_SEPARATOR),
    key: testCase.key,
    file: displayPath(file),
    line,
    given: describeGiven(testCase),
    results: Object.fromEntries([...culprits].map(([juror, outcome]) => [juror.name, outcome])),
  });
  if (!finding) return [];
  const lines = renderFinding({ run: { command } }, { ...finding, unanimous: false }, colors);
  return lines.toSpliced(-1, 0, `  ${colors.yellow(printable(explainExpectation(discovery)))}`);
}

function describeRate({ inputs, ms }: Pick<Campaign, 'inputs' | 'ms'>): string {
  return `${plural(inputs, 'input')} in ${formatDuration(ms)} (${formatCount(Math.round((inputs / ms) * 1000) || 0)} a second)`;
}
