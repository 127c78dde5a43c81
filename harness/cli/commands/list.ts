import type { Implementation } from '../../config/config.js';
import { findConfig, loadConfig } from '../../config/load.js';
import { checkSupportNames, keysOf, packageWarnings } from '../../plan/check-names.js';
import { withCheckoutPaths } from '../../plan/checkout-paths.js';
import { loadCases } from '../../plan/load-cases.js';
import { isInShard, selectCases } from '../../plan/select-cases.js';
import { selectImplementations } from '../../plan/select-implementations.js';
import { skipReason } from '../../plan/support.js';
import { joinBlocks } from '../../report/terminal/paint.js';
import { appliesTo, type Case } from '../../suite/case.js';
import { ConformError } from '../../support/errors.js';
import { displayPath } from '../../support/paths.js';
import { printable } from '../../support/printable.js';
import { formatCount, plural } from '../../support/words.js';
import type { CliContext } from '../context.js';
import { EXIT } from '../exit-codes.js';
import type { Flags } from '../flags.js';
import { toRunOptions } from '../run-options.js';

/** One id to a line on stdout, so that it can be piped; the rest goes to stderr. */
export function list(words: string[], flags: Flags, cli: CliContext): number {
  const given = toRunOptions(words, flags, cli);
  const config = loadConfig(findConfig(given));
  const options = withCheckoutPaths(given, config, cli.host);
  const { implementations } = options.languages ? selectImplementations(config, options, cli.host) : config;
  const loaded = loadCases(config, options, cli.host);
  checkSupportNames(config, loaded.cases);
  const selected = selectCases(loaded, options).filter(
    (testCase) => !options.languages || implementations.some((one) => isFor(testCase, one)),
  );
  if (selected.length === 0) {
    throw new ConformError({ cause: 'no selected case applies to those languages', fix: 'Widen the filters.' });
  }
  const cases = selected.filter(({ id }) => !options.shard || isInShard(id, options.shard));

  if (cases.length > 0) cli.print(joinBlocks([cases.map(flags.verbose ? describeCase : ({ id }) => printable(id))]));
  const warnings = [...loaded.warnings, ...packageWarnings(config, loaded.named)];
  const summary = summarize(cases, implementations).map(printable);
  process.stderr.write(`\n${joinBlocks([warnings.map((warning) => `warning: ${warning}`), summary])}`);
  return EXIT.passed;
}

/** A case's own `skip` does not hide it from the list. */
function isFor(testCase: Case, implementation: Implementation): boolean {
  return appliesTo(testCase, implementation.name) && !skipReason({ ...testCase, skip: undefined }, implementation);
}

function describeCase({ id, key = '', file, line, tags }: Case): string {
  const columns = [id, key, `${displayPath(file)}:${line}`, ...(tags.length > 0 ? [tags.join(' ')] : [])];
  return columns.map(printable).join('\t');
}

function summarize(cases: readonly Case[], implementations: readonly Implementation[]): string[] {
  const tags = new Map<string, number>();
  for (const tag of cases.flatMap((testCase) => testCase.tags)) tags.set(tag, (tags.get(tag) ?? 0) + 1);
  const tagCounts = [...tags].map(([tag, count]) => `${tag} (${formatCount(count)})`);
  return [
    plural(cases.length, 'case'),
    `Keys: ${keysOf(cases).join(', ') || 'none'}`,
    ...(tags.size > 0 ? [`Tags: ${tagCounts.join(', ')}`] : []),
    `Languages: ${implementations.map(({ name }) => name).join(', ') || 'none'}`,
  ];
}
