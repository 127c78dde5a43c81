import type { Implementation } from '../../config/implementation.js';
import { keysOf } from '../../plan/check-names.js';
import { selectImplementations } from '../../plan/select-implementations.js';
import { type Selection, selectCases } from '../../plan/selection.js';
import { skipReason } from '../../plan/support.js';
import { joinBlocks } from '../../report/terminal/paint.js';
import { LEFT_OUT_REASONS, type LeftOut } from '../../suite/account.js';
import { appliesTo, type Case } from '../../suite/case.js';
import { ConformError } from '../../support/errors.js';
import { displayPath } from '../../support/paths.js';
import { printable } from '../../support/printable.js';
import { formatCount, plural } from '../../support/words.js';
import type { CliContext } from '../context.js';
import { EXIT } from '../context.js';
import type { Flags } from '../flags.js';
import { toRunOptions } from '../run-options.js';

/** Prints one id on each line of stdout, so that it can be piped. The summary goes to stderr. */
export function list(words: string[], flags: Flags, cli: CliContext): number {
  const selection = selectCases(toRunOptions(words, flags, cli), cli.host);
  const { config, options, custom } = selection;
  const namesSome = options.languages !== undefined || custom !== undefined;
  const { implementations } = namesSome ? selectImplementations(config, options, custom) : config;
  const isSupported = (testCase: Case): boolean => !namesSome || implementations.some((one) => supports(one, testCase));
  if (!selection.selected.some(isSupported)) {
    throw new ConformError({ cause: 'no selected case applies to those implementations', fix: 'Widen the filters.' });
  }
  const cases = selection.cases.filter(isSupported);

  if (cases.length > 0) cli.print(joinBlocks([cases.map(flags.verbose ? describeCase : ({ id }) => printable(id))]));
  const warnings = selection.warnings.map((warning) => `warning: ${warning}`);
  const summary = summarize(cases, implementations).map(printable);
  const account = describeLeftOut(selection, cases.length, Boolean(flags.verbose)).map(printable);
  process.stderr.write(`\n${joinBlocks([warnings, summary, account])}`);
  return EXIT.passed;
}

/** A case's own `skip` does not hide it from the list. */
function supports(implementation: Implementation, testCase: Case): boolean {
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
  const skipped = cases.filter(({ skip }) => skip !== undefined).length;
  return [
    plural(cases.length, 'case') + (skipped > 0 ? `, of which ${formatCount(skipped)} will be skipped` : ''),
    `Keys: ${keysOf(cases).join(', ') || 'none'}`,
    ...(tags.size > 0 ? [`Tags: ${tagCounts.join(', ')}`] : []),
    `Implementations: ${implementations.map(({ name }) => name).join(', ') || 'none'}`,
  ];
}

/** Accounts for all that the sources reached and that is not listed. Without --verbose, a reason gets one example. */
function describeLeftOut({ loaded, ofOtherVersions }: Selection, listed: number, isVerbose: boolean): string[] {
  const rows = [
    { count: loaded.cases.length - listed - ofOtherVersions, text: 'cases that are not selected', places: [] },
    { count: ofOtherVersions, text: 'cases of a version that is not tested; --tag chooses one', places: [] },
    ...Object.entries(LEFT_OUT_REASONS).map(([reason, text]) => {
      const places = loaded.leftOut.filter((leftOut) => leftOut.reason === reason).map(describePlace);
      return { count: places.length, text, places };
    }),
  ].filter(({ count }) => count > 0);
  if (rows.length === 0) return [];

  const total = formatCount(rows.reduce((sum, { count }) => sum + count, 0));
  const lines = rows.flatMap(({ count, text, places }) => {
    const line = `  ${formatCount(count).padStart(total.length)}  ${text}`;
    if (isVerbose) return [line, ...places.map((place) => `${' '.repeat(total.length + 6)}${place}`)];
    return places.length === 0 ? line : `${line} (${places[0]}${places.length > 1 ? ', ...' : ''})`;
  });
  return [`Left out: ${total}`, ...lines];
}

function describePlace({ file, line }: LeftOut): string {
  return displayPath(file) + (line === undefined ? '' : `:${line}`);
}
