import { type Command, InvalidArgumentError, Option } from 'commander';
import { safeParse } from 'valibot';
import { type ImplementationSetting, settingsWith } from '../config/implementation-settings.js';
import type { ImplementationOptions } from '../plan/options.js';
import type { Shard } from '../results/types.js';
import { explainIssue } from '../settings/issues.js';
import { settingName } from '../settings/table.js';
import { suggest } from '../support/nearest.js';
import { REPORTERS, type Reporter } from './write-reports.js';

/** Every flag of every command, as commander hands them over. */
export interface Flags extends ImplementationOptions {
  command?: string;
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
  rebuild?: boolean;
  github?: boolean;
  requireConfig?: boolean;
  jobs?: number;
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
  shrink?: boolean;
  save?: string;
  name?: string;
  expect?: string;
}

export const DEFAULT_OUT = 'reports';

export function addSelectionFlags(command: Command): Command {
  return addAskingFlags(
    command.argument('[key | path...]', 'Select these keys, or the cases in these files and folders.'),
  )
    .option('--skip-tag <name>', 'Leave out the cases with this tag.', repeated)
    .option('--grep <text>', 'Select the cases with this text in their name.')
    .option('--case <id>', 'Select the case with exactly this id.', repeated);
}

/** The flags that choose who is asked, and under which keys and tags. */
export function addAskingFlags(command: Command): Command {
  return command
    .optionsGroup('Selecting:')
    .option('--config <file>', 'The config to use. By default it is the nearest conformance.yaml.')
    .option('--preset <name>', 'Use a bundled config, such as toml.')
    .option('--from <folder>', 'Use this checkout of the suite, and do not fetch the pinned one.')
    .option('--lang <name>', 'Select this implementation.', commaList)
    .option('--langs <a,b>', 'Select these implementations.', commaList)
    .option('--key <glob>', 'Select the cases with this key.', repeated)
    .option('--tag <name>', 'Select the cases with this tag, or this version of the format.', repeated);
}

export function addShardFlag(command: Command): Command {
  return command.option('--shard <I/N>', 'Select part I of N, counting from 1.', shard);
}

/** Adds the flags of these settings of an implementation, or of all that have one. */
export function addImplementationFlags(command: Command, keys?: readonly (keyof ImplementationOptions)[]): Command {
  for (const [key, declared] of Object.entries<ImplementationSetting>(settingsWith('flag'))) {
    if (!keys || keys.some((one) => one === key)) command.addOption(toOption(key, declared));
  }
  return command;
}

export function addProcessFlags(command: Command): Command {
  return addImplementationFlags(command.optionsGroup('Implementation settings:'))
    .optionsGroup('Running:')
    .option('--jobs <n>', 'Run at most this many processes at once.', wholeNumber(1, 1024))
    .option('--require-all', 'Stop if a toolchain is missing. This is on when CI is set.')
    .option('--rebuild', 'Build again, whatever the cache holds.');
}

export function addOutFlag(command: Command): Command {
  return command.option('--out <folder>', `Where files are written. The default is ${DEFAULT_OUT}.`);
}

export function addGithubFlag(command: Command): Command {
  return command.option('--no-github', 'Write no annotations and no step summary on GitHub Actions.');
}

export function addReportFlags(command: Command): Command {
  return addGithubFlag(addOutFlag(command.optionsGroup('Reporting:')))
    .option('--reporter <a,b>', `The reports to make: ${REPORTERS.join(', ')}.`, reporterList)
    .option('--verbose', 'Show every failure in full, known ones too, and the slowest cases.');
}

export function reporterList(text: string, earlier: Reporter[] = []): Reporter[] {
  return [...earlier, ...commaList(text).map((name) => oneOf(name, REPORTERS, 'reporters'))];
}

export function wholeNumber(min: number, max: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${min} to ${max}.`);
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

/** A flag's value is checked by the same schema as the setting's in a config. */
function toOption(key: string, declared: ImplementationSetting): Option {
  const { schema, description, flag } = declared;
  const defaultValue = String(declared.default ?? '');
  const help = defaultValue ? `${description} The default is ${defaultValue}.` : description;
  const option = new Option(`--${settingName(key, declared)} ${flag?.value}`, help);
  // Commander would name the value after the flag, which is not always the API's name for it.
  option.attributeName = () => key;
  return option.argParser((text, earlier: unknown) => {
    const earlierItems = Array.isArray(earlier) ? earlier.map(String) : [];
    const checked = safeParse(flag?.schema ?? schema, flag?.isList ? commaList(text, earlierItems) : text);
    if (checked.success) return checked.output;
    const { cause, fix } = explainIssue(checked.issues[0], 'it');
    throw new InvalidArgumentError(`${cause.charAt(0).toUpperCase()}${cause.slice(1)}. ${fix}`);
  });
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
