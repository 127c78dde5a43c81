import { renderComparison } from '../../report/terminal/comparison.js';
import { compareResults, isWorse } from '../../results/compare.js';
import { lastResultsFile, readResults } from '../../results/file.js';
import { mergeResults } from '../../results/merge.js';
import { verdictOf } from '../../results/verdict.js';
import { ConformError } from '../../support/errors.js';
import { statOf } from '../../support/paths.js';
import type { CliContext } from '../context.js';
import { EXIT } from '../context.js';
import type { Flags } from '../flags.js';
import { toReportOptions } from '../report-options.js';
import { reportToGithub } from '../report-to-github.js';
import { withdrawReports } from '../withdraw-reports.js';
import { writeReportFiles } from '../write-reports.js';

/** Remaking a report checks nothing, so it succeeds whatever the results say. */
export function report(file: string | undefined, flags: Flags, cli: CliContext): number {
  const reportOptions = toReportOptions(flags, cli);
  // The results are copied only into a folder with no run of its own, so that they are never taken for that run's.
  const saveResults = !statOf(lastResultsFile(reportOptions.out));
  writeReportFiles(readResults(file ?? reportOptions.out), reportOptions, cli, { saveResults });
  return EXIT.passed;
}

export function merge(files: string[], flags: Flags, cli: CliContext): number {
  const reportOptions = toReportOptions(flags, cli);
  withdrawReports(reportOptions.out, files);
  const parts = files.map((file) => ({ file, results: readResults(file) }));
  const results = mergeResults(parts, flags.requireAll);
  writeReportFiles(results, reportOptions, cli, { saveResults: true });
  return EXIT[verdictOf(results)];
}

export function compare(baseFile: string, headFile: string, cli: CliContext, flags: Flags = {}): number {
  const [base, head] = [readResults(baseFile), readResults(headFile)];
  if (head.cases.every(({ results }) => Object.keys(results).length === 0)) {
    throw new ConformError({
      file: headFile,
      cause: 'these results hold no case',
      fix: 'Compare a run that checked something.',
    });
  }
  const comparison = compareResults(base, head);
  const { reporters, verbose, width } = toReportOptions(flags, cli);
  if (reporters.includes('github')) reportToGithub(head, cli, comparison);
  cli.print(renderComparison(comparison, head, { colors: cli.colors, verbose, width }));
  return isWorse(comparison) ? EXIT.failed : EXIT.passed;
}
