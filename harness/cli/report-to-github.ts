import { appendFileSync } from 'node:fs';
import { renderAnnotations, renderComparisonAnnotations } from '../report/github/github.js';
import { renderMarkdown } from '../report/markdown/markdown.js';
import type { Comparison } from '../results/compare.js';
import type { Results } from '../results/types.js';
import { ConformError, reasonOf } from '../support/errors.js';
import { statOf } from '../support/paths.js';
import type { CliContext } from './context.js';
import { pathFinder } from './repository.js';

/** GitHub drops a longer step summary whole. */
const MAX_STEP_SUMMARY_BYTES = 2 ** 20;

/** Prints annotations and adds to the step summary: of a run, or of how it compares with its base. */
export function reportToGithub(results: Results, cli: CliContext, comparison?: Comparison): void {
  const findPath = pathFinder(results, cli.host);
  cli.print(
    comparison ? renderComparisonAnnotations(comparison, results, findPath) : renderAnnotations(results, findPath),
  );
  const file = cli.host.env.GITHUB_STEP_SUMMARY;
  if (!file) return;
  const used = statOf(file)?.size ?? 0;
  const summary = renderMarkdown(results, MAX_STEP_SUMMARY_BYTES - used - 1, comparison);
  try {
    appendFileSync(file, (used > 0 ? '\n' : '') + summary);
  } catch (error) {
    const cause = `cannot write the step summary: ${reasonOf(error)}`;
    throw new ConformError({ file, cause, fix: 'Check GITHUB_STEP_SUMMARY.' });
  }
}
