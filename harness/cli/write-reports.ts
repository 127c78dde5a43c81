import { rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { renderBadges } from '../report/badge.js';
import { joinBlocks } from '../report/terminal/paint.js';
import { renderBrief, renderTerminal } from '../report/terminal/summary.js';
import { RESULTS_NAME, renderResults, WITHDRAWN_NAME } from '../results/file.js';
import type { Results } from '../results/types.js';
import { writeAtomically } from '../support/files.js';
import { displayPath } from '../support/paths.js';
import { printable } from '../support/printable.js';
import type { CliContext } from './context.js';
import { BADGE_FOLDER, REPORT_FILES } from './report-files.js';
import { reportToGithub } from './report-to-github.js';
import { pathFinder, withRunFolder } from './repository.js';

export const REPORTERS = ['terminal', 'junit', 'tap', 'github', 'markdown', 'html', 'badge'] as const;

export type Reporter = (typeof REPORTERS)[number];

export interface ReportOptions {
  out: string;
  reporters: readonly Reporter[];
  verbose: boolean;
  /** Of the terminal, in columns. */
  width: number;
}

/** Reports a run that took place in this folder. */
export function writeReports(results: Results, reportOptions: ReportOptions, cli: CliContext): void {
  writeReportFiles(withRunFolder(results, cli.host), reportOptions, cli, { saveResults: true });
}

/** Prints first, so that the user gets the verdict even when the folder cannot be written. */
export function writeReportFiles(
  results: Results,
  { out, reporters, verbose, width }: ReportOptions,
  cli: CliContext,
  { saveResults }: { saveResults: boolean },
): void {
  const { colors, host } = cli;
  if (reporters.includes('github')) reportToGithub(results, cli);
  cli.print(
    reporters.includes('terminal') ? renderTerminal(results, { colors, width, verbose }) : renderBrief(results, colors),
  );

  const written: string[] = [];
  const write = (name: string, content: string | Iterable<string>): void => {
    writeAtomically(join(out, name), content);
    written.push(name);
  };
  if (saveResults) {
    write(RESULTS_NAME, renderResults(results));
    rmSync(join(out, WITHDRAWN_NAME), { force: true });
  }
  for (const [reporter, { name, render }] of Object.entries(REPORT_FILES)) {
    if (reporters.includes(reporter as Reporter)) write(name, render(results, pathFinder(results, host)));
  }
  if (reporters.includes('badge')) {
    for (const { fileName, svg } of renderBadges(results)) writeAtomically(join(out, BADGE_FOLDER, fileName), svg);
    written.push(`${BADGE_FOLDER}/*.svg`);
  }
  const paths = written.map((name) => printable(displayPath(resolve(out, name))));
  if (paths.length > 0) cli.print(joinBlocks([[colors.dim(`Wrote ${paths.join(', ')}`)]]));
}
