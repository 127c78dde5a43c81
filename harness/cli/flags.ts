import { type Command, InvalidArgumentError } from 'commander';
import {
  type FunctionCall,
  INPUT_FORMS,
  MAX_OUTPUT_LIMIT,
  OUTPUT_FORMS,
  PROTOCOLS,
  type Protocol,
} from '../config/config.js';
import type { Shard } from '../results/types.js';
import { MAX_TIMEOUT } from '../suite/case.js';
import { suggest } from '../support/nearest.js';
import { REPORTERS, type Reporter } from './write-reports.js';

/** Every flag of every command, as commander hands them over. */
export interface Flags {
  lang?: string[];
  langs?: string[];
  key?: string[];
  tag?: string[];
  skipTag?: string[];
  grep?: string;
  case?: string[];
  config?: string;
  preset?: string;
  from?: string;
  command?: string;
  protocol?: Protocol;
  rejectExitCode?: number[];
  python?: string;
  js?: string;
  refuses?: string[];
  arguments?: string[];
  inputAs?: FunctionCall['inputAs'];
  outputAs?: FunctionCall['outputAs'];
  compareOptions?: string[];
  messages?: string;
  rebuild?: boolean;
  github?: boolean;
  requireConfig?: boolean;
  jobs?: number;
  timeout?: number;
  maxOutput?: number;
  requireAll?: boolean;
  verbose?: boolean;
  bail?: boolean;
  isolate?: boolean;
  out?: string;
  reporter?: Reporter[];
  shard?: Shard;
  failed?: boolean;
  watch?: boolean;
  update?: boolean;
  knownFailures?: string;
  updateKnownFailures?: boolean;
  seed?: number;
  runs?: number;
  time?: number;
  shrinkTime?: number;
  bytes?: boolean;
}

export const DEFAULT_OUT = 'reports';

export function addSelectionFlags(command: Command): Command {
  return command
    .argument('[key | path...]', 'keys to run, or files and folders of cases')
    .optionsGroup('Selecting:')
    .option('--lang <name>', 'only this implementation', commaList)
    .option('--langs <a,b>', 'only these (also PACKAGES="js python")', commaList)
    .option('--key <glob>', 'only cases with this key', repeated)
    .option('--tag <name>', 'only cases with this tag', repeated)
    .option('--skip-tag <name>', 'no case with this tag', repeated)
    .option('--grep <text>', 'only cases with this in their name')
    .option('--case <id>', 'only the case with exactly this id', repeated)
    .option('--config <file>', 'default: the nearest conformance.yaml, else the default preset')
    .option('--preset <name>', 'a bundled config')
    .option('--from <folder>', 'a local checkout to use for the pinned one');
}

export function addShardFlag(command: Command): Command {
  return command.option('--shard <I/N>', 'only the I-th of N stable parts', shard);
}

export function addCommandFlags(command: Command): Command {
  return command
    .option('--command <"cmd">', 'test only this program; quotes group words, no shell runs')
    .option('--protocol <name>', 'for --command: oneshot (default) or persistent', (name) =>
      oneOf(name, PROTOCOLS, 'protocols'),
    );
}

export function addProcessFlags(command: Command): Command {
  return addCommandFlags(command.optionsGroup('Running:'))
    .option('--reject-exit-code <a,b>', 'for --command: the statuses that mean a refusal (default: 1)', exitCodes)
    .option('--python <module:function>', 'test only this Python function')
    .option('--js <module:function>', 'test only this JavaScript function')
    .option('--refuses <a,b>', 'for a function: the exceptions that mean a refusal', commaList)
    .option('--arguments <a,b>', 'for a function: the members of a JSON input to call it with', commaList)
    .option('--input-as <form>', 'for a function: text (default) or bytes', (form) => oneOf(form, INPUT_FORMS, 'forms'))
    .option('--output-as <form>', 'for a function: text (default), json or json-sequence', (form) =>
      oneOf(form, OUTPUT_FORMS, 'forms'),
    )
    .option('--compare-options <a,b>', 'for a command or function: words for the comparator', commaList)
    .option('--messages <file>', 'for a command or function: the text that each refusal must contain')
    .option('--jobs <n>', 'the most processes at once', wholeNumber(1, 1024))
    .option('--timeout <ms>', 'for each case that sets none', wholeNumber(1, MAX_TIMEOUT))
    .option('--max-output <bytes>', 'the longest answer (default: 64 MiB)', wholeNumber(1, MAX_OUTPUT_LIMIT))
    .option('--require-all', 'a missing toolchain stops the run (on in CI)')
    .option('--rebuild', 'build again, whatever the cache holds');
}

export function addOutFlag(command: Command): Command {
  return command.option('--out <folder>', `where files are written (default: ${DEFAULT_OUT})`);
}

export function addGithubFlag(command: Command): Command {
  return command.option('--no-github', 'no annotations or step summary, even on GitHub Actions');
}

export function addReportFlags(command: Command): Command {
  const reporters = (text: string, earlier: Reporter[] = []): Reporter[] => [
    ...earlier,
    ...commaList(text).map((name) => oneOf(name, REPORTERS, 'reporters')),
  ];
  return addGithubFlag(addOutFlag(command.optionsGroup('Reporting:')))
    .option('--reporter <a,b>', REPORTERS.join(', '), reporters)
    .option('--verbose', 'every failure in full, and times (also DEBUG=1)');
}

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

export function seconds(text: string): number {
  if (/^\d*\.?\d+$/.test(text) && Number(text) > 0) return Number(text);
  throw new InvalidArgumentError('Give a number of seconds above zero.');
}

export function commaList(text: string, earlier: string[] = []): string[] {
  const names = text.split(/[\s,]+/).filter(Boolean);
  if (names.length === 0) throw new InvalidArgumentError('Give at least one name.');
  return [...earlier, ...names];
}

function exitCodes(text: string, earlier: number[] = []): number[] {
  return [...earlier, ...commaList(text).map(wholeNumber(1, 255))];
}

function repeated(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

function oneOf<Name extends string>(text: string, names: readonly Name[], noun: string): Name {
  const name = names.find((valid) => valid === text);
  if (name) return name;
  throw new InvalidArgumentError(suggest(text, names, noun));
}

function shard(text: string): Shard {
  const [index = 0, total = 0] =
    text
      .match(/^(\d{1,6})\/(\d{1,6})$/)
      ?.slice(1)
      .map(Number) ?? [];
  if (index >= 1 && index <= total) return { index, total };
  throw new InvalidArgumentError('Give I/N with I from 1 to N, as in 2/4.');
}
