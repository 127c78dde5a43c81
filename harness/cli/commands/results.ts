import { renderComparison } from '../../report/terminal/comparison.js';
import { joinBlocks } from '../../report/terminal/paint.js';
import { renderProblems } from '../../report/terminal/summary.js';
import { compareResults } from '../../results/compare.js';
import { readResults } from '../../results/file.js';
import { mergeResults } from '../../results/merge.js';
import { verdictOf } from '../../results/verdict.js';
import { ConformError } from '../../support/errors.js';
import type { CliContext } from '../context.js';
import { EXIT } from '../exit-codes.js';
import type { Flags } from '../flags.js';
import { toReporting } from '../reporting.js';
import { writeReports } from '../write-reports.js';

/** Remaking a report checks nothing, so it succeeds whatever the results say. */
export function report(file: string | undefined, flags: Flags, cli: CliContext): number {
  const reporting = toReporting(flags, cli);
  writeReports(readResults(file ?? reporting.out), reporting, cli);
  return EXIT.passed;
}

export function merge(files: string[], flags: Flags, cli: CliContext): number {
  const results = mergeResults(files.map((file) => ({ file, results: readResults(file) })));
  writeReports(results, toReporting(flags, cli), cli);
  return EXIT[verdictOf(results)];
}

export function compare(baseFile: string, headFile: string, cli: CliContext): number {
  const [base, head] = [readResults(baseFile), readResults(headFile)];
  if (head.cases.every(({ results }) => Object.keys(results).length === 0)) {
    throw new ConformError({
      file: headFile,
      cause: 'these results hold no case',
      fix: 'Compare a run that checked something.',
    });
  }
  const comparison = compareResults(base, head);
  const problems = comparison.newProblems.flatMap((implementation) => renderProblems(implementation, cli.colors));
  if (problems.length > 0) cli.print(`${joinBlocks([problems])}\n`);
  cli.print(renderComparison(comparison, cli.colors));
  const { regressions, newlySkipped } = comparison;
  return regressions.length + newlySkipped.length + problems.length > 0 ? EXIT.failed : EXIT.passed;
}
