import { appendFileSync, rmSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { renderAnnotations } from '../report/github.js';
import { renderHtml } from '../report/html/page.js';
import { renderJunit } from '../report/junit.js';
import { renderMarkdown } from '../report/markdown.js';
import { renderTap } from '../report/tap.js';
import { renderTerminal, renderVerdict } from '../report/terminal/summary.js';
import { RESULTS_NAME, renderResults, WITHDRAWN_NAME } from '../results/file.js';
import type { Results } from '../results/types.js';
import { ConformError, reasonOf } from '../support/errors.js';
import { writeAtomically } from '../support/files.js';
import { displayPath, statOf, toSlashes } from '../support/paths.js';
import { printable } from '../support/printable.js';
import type { CliContext } from './context.js';

export const REPORTERS = ['terminal', 'junit', 'tap', 'github', 'markdown', 'html'] as const;

export type Reporter = (typeof REPORTERS)[number];

export interface Reporting {
  out: string;
  reporters: readonly Reporter[];
  verbose: boolean;
}

const FILES: Partial<Record<Reporter, { name: string; render: (results: Results) => string | Iterable<string> }>> = {
  junit: { name: 'junit.xml', render: renderJunit },
  tap: { name: 'results.tap', render: renderTap },
  markdown: { name: 'summary.md', render: renderMarkdown },
  html: { name: 'index.html', render: renderHtml },
};

/** GitHub drops a longer step summary whole. */
const STEP_SUMMARY_BYTES = 2 ** 20;

/** Prints first, so that a folder that cannot be written does not cost the user the verdict. */
export function writeReports(results: Results, { out, reporters, verbose }: Reporting, cli: CliContext): void {
  const { colors, host } = cli;
  if (reporters.includes('github') || host.env.GITHUB_ACTIONS === 'true') reportToGithub(results, cli);
  cli.print(
    reporters.includes('terminal') ? renderTerminal(results, colors, verbose) : `${renderVerdict(results, colors)}\n`,
  );

  const files = [
    { name: RESULTS_NAME, render: renderResults },
    ...[...new Set(reporters)].flatMap((reporter) => FILES[reporter] ?? []),
  ];
  for (const { name, render } of files) writeAtomically(join(out, name), render(results));
  rmSync(join(out, WITHDRAWN_NAME), { force: true });
  cli.print(
    `${colors.dim(`Wrote ${files.map(({ name }) => printable(displayPath(resolve(out, name)))).join(', ')}`)}\n`,
  );
}

function reportToGithub(results: Results, cli: CliContext): void {
  const { GITHUB_WORKSPACE: workspace = '.', GITHUB_STEP_SUMMARY: summary } = cli.host.env;
  cli.print(renderAnnotations(results, (file) => toSlashes(relative(workspace, file))));
  if (!summary) return;
  const used = statOf(summary)?.size ?? 0;
  try {
    appendFileSync(summary, (used > 0 ? '\n' : '') + renderMarkdown(results, STEP_SUMMARY_BYTES - used - 1));
  } catch (error) {
    throw new ConformError({
      file: summary,
      cause: `cannot write the step summary: ${reasonOf(error)}`,
      fix: 'Check GITHUB_STEP_SUMMARY.',
    });
  }
}
