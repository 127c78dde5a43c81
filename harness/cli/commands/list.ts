import { findConfig, loadConfig } from '../../config/load.js';
import { loadCases } from '../../plan/load-cases.js';
import { isInShard, selectCases } from '../../plan/select-cases.js';
import { selectImplementations } from '../../plan/select-implementations.js';
import { joinBlocks } from '../../report/terminal/paint.js';
import { appliesTo } from '../../suite/case.js';
import { ConformError } from '../../support/errors.js';
import { displayPath } from '../../support/paths.js';
import { printable } from '../../support/printable.js';
import { plural } from '../../support/words.js';
import type { CliContext } from '../context.js';
import { EXIT } from '../exit-codes.js';
import type { Flags } from '../flags.js';
import { toRunOptions } from '../run-options.js';

/** One id to a line on stdout, so that it can be piped; the rest goes to stderr. */
export function list(words: string[], flags: Flags, cli: CliContext): number {
  const options = toRunOptions(words, flags, cli);
  const config = loadConfig(findConfig(options));
  const { implementations } = options.languages ? selectImplementations(config, options, cli.host) : config;
  const loaded = loadCases(config, options, cli.host);
  const selected = selectCases(loaded, options).filter(
    (testCase) => !options.languages || implementations.some(({ name }) => appliesTo(testCase, name)),
  );
  if (selected.length === 0)
    throw new ConformError({ cause: 'no selected case applies to those languages', fix: 'Widen the filters.' });
  const cases = selected.filter(({ id }) => !options.shard || isInShard(id, options.shard));

  const lines = cases.map(({ id, key, file, line }) =>
    flags.verbose
      ? `${printable(id)}\t${printable(key ?? '')}\t${printable(displayPath(file))}:${line}`
      : printable(id),
  );
  if (lines.length > 0) cli.print(joinBlocks([lines]));
  const keys = [...new Set(cases.flatMap(({ key }) => key ?? []))];
  const summary = [
    plural(cases.length, 'case'),
    `Keys: ${keys.join(', ') || 'none'}`,
    `Languages: ${implementations.map(({ name }) => name).join(', ') || 'none'}`,
  ];
  process.stderr.write(
    `\n${joinBlocks([loaded.warnings.map((warning) => `warning: ${warning}`), summary.map(printable)])}`,
  );
  return EXIT.passed;
}
