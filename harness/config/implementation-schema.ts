import * as v from 'valibot';
import { MAX_TIMEOUT } from '../suite/case.js';
import { ConformError, quote } from '../support/errors.js';
import { INPUT_FORMS, MAX_OUTPUT_LIMIT, OUTPUT_FORMS, PROTOCOLS } from './config.js';
import {
  anyText,
  arrayOf,
  either,
  flag,
  listOf,
  named,
  oneOf,
  optional,
  parsedText,
  settings,
  text,
  wholeNumber,
} from './schema-parts.js';
import { splitCommand, splitSteps } from './split-command.js';

const COMMAND_EXAMPLE = 'command: [./driver, --flag]';
const FUNCTION_SETTINGS = ['refuses', 'arguments', 'input-as', 'output-as'] as const;
const PROGRAM_SETTINGS = ['protocol', 'key-argument', 'reject-exit-code', 'reject-on-stderr'] as const;

const isText = (input: unknown): boolean => typeof input === 'string';

const words = v.pipe(
  arrayOf(anyText(COMMAND_EXAMPLE), 'a list of words', COMMAND_EXAMPLE),
  v.check(([program]) => Boolean(program), `it is empty\nFor example: ${COMMAND_EXAMPLE}`),
);

const command = either(isText, parsedText(splitCommand, COMMAND_EXAMPLE), words);

const build = either(
  isText,
  parsedText(splitSteps, 'build: make driver'),
  either(
    (input) => Array.isArray(input) && input.some(Array.isArray),
    arrayOf(command, 'a list of commands', 'build: [[make], [strip, driver]]'),
    v.pipe(
      words,
      v.transform((step) => [step]),
    ),
  ),
);

const requirement = v.pipe(
  settings(
    {
      tool: optional(text('tool: cc'), 'A program that must be on PATH.'),
      check: optional(command, 'A command that must succeed before the build.'),
      install: optional(text('install: gcc'), 'Tells a user what to get.'),
    },
    'requires: [{ tool: cc, install: a C compiler }]',
  ),
  v.check(({ tool, check }) => !tool !== !check, 'it needs either "tool" or "check"\nGive exactly one of them.'),
);

const exitCodes = v.pipe(
  listOf(wholeNumber(1, 255, 'reject-exit-code: [1, 65]')),
  v.nonEmpty('it is empty\nFor example: reject-exit-code: [1, 65]'),
);

const defaultEntries = {
  'key-argument': optional(flag('key-argument: false'), "Whether a plain program gets the case's key as an argument."),
  'reject-exit-code': optional(exitCodes, "The exit statuses that mean a plain program's refusal."),
  'reject-on-stderr': optional(flag('reject-on-stderr: true'), 'A plain program that writes to stderr has refused.'),
  arguments: optional(
    listOf(text('arguments: [schema, data]')),
    'The members of a JSON input to call a function with.',
  ),
  'input-as': optional(oneOf(INPUT_FORMS, 'input form'), 'How a function gets the input.'),
  'output-as': optional(
    oneOf(OUTPUT_FORMS, 'output form'),
    'With json, a string is printed as JSON too; with json-sequence, each item is.',
  ),
  'skip-tags': optional(listOf(text('skip-tags: [optional]')), 'Cases with one of these tags are skipped.'),
  keys: optional(listOf(text('keys: [decode]')), 'Globs of the keys that it supports.'),
};

export const defaultsSchema = settings(defaultEntries, 'defaults: { key-argument: false }');

const stated = settings(
  {
    command: optional(command, 'The program and its arguments. No shell runs.'),
    python: optional(parsedText(checkTarget, 'python: "json:loads"'), 'A Python function to test, as module:function.'),
    js: optional(
      parsedText(checkTarget, 'js: "./src/index.mjs:parse"'),
      'A JavaScript function to test, as module:function.',
    ),
    refuses: optional(listOf(text('refuses: [ValueError]')), 'The exceptions by which a function refuses an input.'),
    protocol: optional(oneOf(PROTOCOLS, 'protocol'), 'A process for each case, or one for many.'),
    version: optional(either(isText, text('version: [tool, --version]'), words), 'Text, or a command that prints it.'),
    build: optional(build, 'The command or commands that build it.'),
    sources: optional(
      listOf(text('sources: [src/**]')),
      'Globs of all that the build or the program reads; "!" leaves files out.',
    ),
    outputs: optional(listOf(text('outputs: [lib/**]')), 'Globs of what the build writes outside ${build}.'),
    requires: optional(listOf(requirement), 'What the machine must have.'),
    cwd: optional(text('cwd: drivers/c'), 'Where the build and the command run.'),
    env: optional(named(anyText('env: { LANG: C }'), 'env: { LANG: C }'), 'Variables to add to the environment.'),
    timeout: optional(wholeNumber(1, MAX_TIMEOUT, 'timeout: 10000'), 'Milliseconds for one case.'),
    'max-output': optional(wholeNumber(1, MAX_OUTPUT_LIMIT, 'max-output: 1000000'), 'Bytes in one answer.'),
    'only-tags': optional(listOf(text('only-tags: [v1]')), 'Cases with none of these tags are skipped.'),
    'compare-options': optional(listOf(text('compare-options: [loose]')), 'Words to hand to a comparator.'),
    messages: optional(text('messages: errors.yaml'), 'A file of the text that each refusal must contain.'),
    ...defaultEntries,
  },
  COMMAND_EXAMPLE,
);

export const implementationSchema = v.pipe(
  stated,
  v.rawCheck(({ dataset, addIssue }) => {
    const message = dataset.typed ? explainClash(dataset.value) : undefined;
    if (message) addIssue({ message });
  }),
);

export type DefaultSettings = v.InferOutput<typeof defaultsSchema>;
export type ImplementationSettings = v.InferOutput<typeof stated>;

export function checkTarget(target: string): string {
  if (/^.+:[^:/\\]+$/.test(target)) return target;
  const fix = 'Write it as module:function, such as "json:loads" or "./index.js:default".';
  throw new ConformError({ cause: `${quote(target)} names no function`, fix });
}

function explainClash(given: ImplementationSettings): string | undefined {
  const [kind, another] = (['command', 'python', 'js'] as const).filter((name) => given[name] !== undefined);
  if (!kind) return `it has no "command", "python" or "js"\nFor example: ${COMMAND_EXAMPLE}`;
  if (another) return `it has both "${kind}" and "${another}"\nKeep one of the two.`;
  const stray = (kind === 'command' ? FUNCTION_SETTINGS : PROGRAM_SETTINGS).find((name) => given[name] !== undefined);
  const owners = kind === 'command' ? '"python" and "js"' : '"command"';
  return stray && `it has "${stray}", which applies only to ${owners}\nRemove that setting.`;
}
