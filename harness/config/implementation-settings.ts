// Every setting of an implementation. Its flag, its API option, its place in a rerun line and its JSON Schema follow
// from its row here.
import {
  anyText,
  arrayOf,
  either,
  isListOfLists,
  isMapping,
  isText,
  listOf,
  named,
  nonEmptyListOf,
  oneOf,
  parsed,
  type Schema,
  text,
  trueOrFalse,
  wholeNumber,
} from '../settings/schemas.js';
import { type Setting, setting, settingsSchema } from '../settings/table.js';
import { MAX_TIMEOUT } from '../suite/case.js';
import { ConformError, quote } from '../support/errors.js';
import { splitCommand, splitSteps, toWords } from './split-command.js';

export interface ImplementationSetting extends Setting {
  /** It is a flag and an API option too. */
  flag?: {
    /** The name of its value in --help. */
    value: string;
    /** What the flag takes, if that is less than the config does. */
    schema?: Schema<unknown>;
    /** The value is a list, parted by commas. */
    isList?: boolean;
    /** It overrides the config for every implementation. Other flags serve only --command, --python and --js. */
    overridesAll?: boolean;
  };
  /** It may stand under `defaults` too. */
  inDefaults?: boolean;
  /** It is a path, relative to the config or, for a flag, to the current folder. */
  isPath?: boolean;
}

export const COMMAND_EXAMPLE = 'command: [./driver, --flag]';
export const DEFAULT_TIMEOUT = 10_000;

/** An answer must fit in one JavaScript string. */
const MAX_OUTPUT_LIMIT = 500 * 2 ** 20;

const words = parsed(arrayOf(anyText(COMMAND_EXAMPLE), 'a list of words', COMMAND_EXAMPLE), (list) => {
  if (list[0]) return list;
  throw new ConformError({ cause: 'the command is empty', fix: `For example: ${COMMAND_EXAMPLE}` });
});

/** A command line stays as it was typed, so that a rerun line can repeat it. It is split here only to check it. */
const commandLine = parsed(text(COMMAND_EXAMPLE), (line) => {
  splitCommand(line);
  return line;
});
const command = either(isText, commandLine, words);
const splitWords = parsed(command, toWords);

const buildSteps = either(
  isText,
  parsed(text('build: make driver'), splitSteps),
  either(
    isListOfLists,
    arrayOf(splitWords, 'a list of commands', 'build: [[make], [strip, driver]]'),
    parsed(words, (step) => [step]),
  ),
);

export const REQUIREMENT_SETTINGS = {
  tool: setting({ schema: text('tool: cc'), description: 'A program that must be on PATH.' }),
  check: setting({ schema: splitWords, description: 'A command that must succeed before the build.' }),
  install: setting({ schema: text('install: gcc'), description: 'Tells the user what to install.' }),
};

const requirement = parsed(
  settingsSchema(REQUIREMENT_SETTINGS, 'requires: [{ tool: cc, install: a C compiler }]'),
  (stated) => {
    const hasTool = stated.tool !== undefined;
    const hasCheck = stated.check !== undefined;
    if (hasTool !== hasCheck) return stated;
    throw new ConformError({ cause: '"requires" needs either "tool" or "check"', fix: 'Give exactly one of them.' });
  },
);

const pythonTarget = parsed(text('python: "json:loads"'), checkTarget);
const jsTarget = parsed(text('js: "./src/index.mjs:parse"'), checkTarget);

/** What is tested. An implementation has exactly one of these. */
export const KIND_SETTINGS = {
  command: setting({
    schema: command,
    description: 'The program to test, with its arguments. Quotes group words, and no shell runs.',
    flag: { value: '<"cmd">' },
  }),
  python: setting({
    schema: oneOrForEachKey(pythonTarget),
    description: 'The Python function to test, as module:function. A config may give a map with one for each key.',
    flag: { value: '<module:function>', schema: pythonTarget },
  }),
  js: setting({
    schema: oneOrForEachKey(jsTarget),
    description: 'The JavaScript function to test, as module:function. A config may give a map with one for each key.',
    flag: { value: '<module:function>', schema: jsTarget },
  }),
} satisfies Record<string, ImplementationSetting>;

/** These go only with `command`. */
export const PROGRAM_SETTINGS = {
  protocol: setting({
    schema: oneOf(['oneshot', 'persistent'], 'protocol'),
    description: 'With oneshot, each case gets a process of its own. With persistent, one process answers many.',
    default: 'oneshot',
    flag: { value: '<name>' },
  }),
  keyArgument: setting({
    schema: trueOrFalse('key-argument: false'),
    description: "Whether a oneshot program gets the case's key as an argument.",
    default: true,
    inDefaults: true,
  }),
  rejectExitCodes: setting({
    name: 'reject-exit-code',
    schema: nonEmptyListOf(wholeNumber(1, 255, 'reject-exit-code: [1, 65]'), 'reject-exit-code: [1, 65]'),
    description: 'The exit codes by which a oneshot program refuses an input.',
    default: [1],
    flag: { value: '<a,b>', isList: true },
    inDefaults: true,
  }),
  rejectOnStderr: setting({
    schema: trueOrFalse('reject-on-stderr: true'),
    description: 'Whether a oneshot program that exits 0 but writes to stderr has refused the input.',
    default: false,
    inDefaults: true,
  }),
} satisfies Record<string, ImplementationSetting>;

/** These go only with `python` and `js`. */
export const FUNCTION_SETTINGS = {
  refuses: setting({
    schema: listOf(text('refuses: [ValueError]')),
    description: 'The exceptions by which a function refuses an input. Their subclasses count too.',
    default: [],
    flag: { value: '<a,b>', isList: true },
  }),
  arguments: setting({
    schema: listOf(text('arguments: [schema, data]')),
    description: 'The members of a JSON input that a function gets as its arguments.',
    flag: { value: '<a,b>', isList: true },
    inDefaults: true,
  }),
  inputAs: setting({
    schema: oneOf(['text', 'bytes'], 'input form'),
    description: 'Whether a function gets its input as text or as bytes.',
    default: 'text',
    flag: { value: '<form>' },
    inDefaults: true,
  }),
  outputAs: setting({
    schema: oneOf(['text', 'json', 'json-sequence', 'values'], 'output form'),
    description:
      'How a result becomes the answer: text (a string as it is), json, json-sequence (a value for each item), ' +
      "or values (by the preset's converter).",
    default: 'text',
    flag: { value: '<form>' },
    inDefaults: true,
  }),
} satisfies Record<string, ImplementationSetting>;

export const COMMON_SETTINGS = {
  version: setting({
    schema: either(isText, text('version: [tool, --version]'), words),
    description:
      "The version to show in reports: text, or a command that prints it. By default it is the library's own.",
  }),
  build: setting({
    schema: buildSteps,
    description: 'A command, a list of commands, or one string with && between commands. No shell runs.',
    default: [],
  }),
  sources: setting({
    schema: listOf(text('sources: [src/**]')),
    description:
      'Globs of the files that the build or the program reads, relative to cwd. One that starts with "!" excludes.',
    default: [],
  }),
  outputs: setting({
    schema: listOf(text('outputs: [lib/**]')),
    description: 'Globs of the files that the build writes outside ${build}.',
    default: [],
  }),
  requires: setting({
    schema: listOf(requirement),
    description: 'The tools that the machine must have. Without them the implementation is skipped, except in CI.',
    default: [],
  }),
  cwd: setting({
    schema: text('cwd: drivers/c'),
    description: 'The folder in which the build and the command run.',
    default: '.',
    isPath: true,
  }),
  env: setting({
    schema: named(anyText('env: { LANG: C }'), 'env: { LANG: C }'),
    description: 'Variables to add to the environment.',
    default: {},
  }),
  timeout: setting({
    schema: wholeNumber(1, MAX_TIMEOUT, 'timeout: 10000'),
    description: 'The milliseconds that a case may take, unless the case sets its own timeout.',
    default: DEFAULT_TIMEOUT,
    flag: { value: '<ms>', overridesAll: true },
  }),
  maxOutput: setting({
    schema: wholeNumber(1, MAX_OUTPUT_LIMIT, 'max-output: 1000000'),
    description: 'The most bytes that one answer may have.',
    default: 64 * 2 ** 20,
    flag: { value: '<bytes>', overridesAll: true },
  }),
  onlyTags: setting({
    schema: listOf(text('only-tags: [v1]')),
    description:
      'Skip the cases that have none of these tags. An exclusive tag here chooses the version of the format.',
    default: [],
  }),
  skipTags: setting({
    schema: listOf(text('skip-tags: [optional]')),
    description: 'Skip the cases that have one of these tags.',
    default: [],
    inDefaults: true,
  }),
  keys: setting({
    schema: listOf(text('keys: [decode]')),
    description: 'Globs of the keys that it supports. With none, it supports every key.',
    default: [],
    inDefaults: true,
  }),
  compareOptions: setting({
    schema: listOf(text('compare-options: [loose]')),
    description: 'Words that are passed to a comparator, such as a tolerance that this implementation needs.',
    default: [],
    flag: { value: '<a,b>', isList: true },
  }),
  messages: setting({
    schema: text('messages: errors.yaml'),
    description: 'A YAML or JSON file that maps cases to text which their refusals must contain.',
    flag: { value: '<file>' },
    isPath: true,
  }),
} satisfies Record<string, ImplementationSetting>;

export const IMPLEMENTATION_SETTINGS = {
  ...KIND_SETTINGS,
  ...PROGRAM_SETTINGS,
  ...FUNCTION_SETTINGS,
  ...COMMON_SETTINGS,
};

export type ImplementationTable = typeof IMPLEMENTATION_SETTINGS;

/** The rows of the table that have a certain property. */
export type SettingsWith<Property extends keyof ImplementationSetting> = {
  [Key in keyof ImplementationTable as ImplementationTable[Key] extends Record<Property, unknown>
    ? Key
    : never]: ImplementationTable[Key];
};

export function settingsWith<Property extends keyof ImplementationSetting>(property: Property): SettingsWith<Property> {
  const rows = Object.entries(IMPLEMENTATION_SETTINGS).filter(([, declared]) => property in declared);
  return Object.fromEntries(rows) as SettingsWith<Property>;
}

function oneOrForEachKey(target: Schema<string>): Schema<string | Record<string, string>> {
  const example = '{ parse: "glue:parse", build: "glue:build" }';
  const byKey = parsed(named(target, example), (targets) => {
    if (Object.keys(targets).length > 0) return targets;
    throw new ConformError({ cause: 'this map names no function', fix: `For example: ${example}` });
  });
  return either(isMapping, byKey, target);
}

function checkTarget(target: string): string {
  if (/^.+:[^:/\\]+$/.test(target)) return target;
  const fix = 'Write it as module:function, such as "json:loads" or "./index.js:default".';
  throw new ConformError({ cause: `${quote(target)} names no function`, fix });
}
