import { dirname, posix, resolve, win32 } from 'node:path';
import { ConformError, quote } from '../support/errors.js';
import { suggest } from '../support/nearest.js';
import { type Expectation, MAX_TIMEOUT } from './case.js';
import { parsePattern, resolveCompare } from './compare-setting.js';
import { blockOf, type Complain, type Field } from './outline.js';

/** Text whose escapes are read only once a case says whether it has any. */
export interface Text {
  raw: string;
  line: number;
  /** Inherited text is read once for all its cases. */
  unescaped?: Buffer;
}

/** The fields in force at one place in a suite. */
export interface Settings {
  key: string | undefined;
  packages: string[] | undefined;
  input: Text | Buffer | undefined;
  expectation: Text | Expectation;
  compare: string;
  args: Text | undefined;
  files: ReadonlyMap<string, Text>;
  escapes: boolean;
  skip: string | undefined;
  timeout: number | undefined;
}

export interface FieldContext {
  file: string;
  complain: Complain;
  readSideFile: (path: string, role?: 'expected') => Buffer;
}

export const DEFAULT_SETTINGS: Settings = {
  key: undefined,
  packages: undefined,
  input: undefined,
  expectation: { kind: 'reference' },
  compare: 'text',
  args: undefined,
  files: new Map(),
  escapes: true,
  skip: undefined,
  timeout: undefined,
};

type Reader = (field: Field, settings: Settings, context: FieldContext) => void;

/** Fields that share a slot exclude one another. */
const FIELDS = new Map<string, { slot: string; read: Reader }>();

function define<Slot extends keyof Settings>(
  name: string,
  slot: Slot,
  read: (field: Field, context: FieldContext, inherited: Settings[Slot]) => Settings[Slot],
): void {
  FIELDS.set(name, {
    slot,
    read(field, settings, context) {
      settings[slot] = read(field, context, settings[slot]);
    },
  });
}

define('key', 'key', (field) => requiredValue(field, 'key linedata:basic'));
define('packages', 'packages', (field) => requiredValue(field, 'packages js c').split(/[\s,]+/));
define('input', 'input', textOf);
define('input-file', 'input', (field, context) => context.readSideFile(sidePath(field, context)));
define('output', 'expectation', textOf);
define('output-file', 'expectation', (field, context) => {
  const file = sidePath(field, context);
  return { kind: 'output', bytes: context.readSideFile(file, 'expected'), file };
});
define('reject', 'expectation', (field) => {
  const source = lineValue(field);
  return source ? { kind: 'reject', pattern: parsePattern(source) } : { kind: 'reject' };
});
define('compare', 'compare', (field, { file }) => resolveCompare(requiredValue(field, 'compare json'), dirname(file)));
define('args', 'args', (field) => {
  if (/\S\s+\S/.test(field.value)) fail('"args" takes a block', 'Put one argument on each line beneath it.');
  return field.beneath === undefined && field.value.trim() === '' ? undefined : textOf(field);
});
define('file', 'files', (field, _, inherited) =>
  new Map(inherited).set(casePath(field, inherited), { raw: blockOf(field) ?? '', line: field.line + 1 }),
);
define('escapes', 'escapes', (field) => {
  const value = lineValue(field);
  if (value !== 'on' && value !== 'off') fail(`escapes cannot be ${quote(value)}`, 'Write "escapes off", or "on".');
  return value === 'on';
});
define('skip', 'skip', (field) => lineValue(field) || 'no reason given');
define('timeout', 'timeout', (field) => {
  const value = lineValue(field);
  if (/^0*[1-9]\d*$/.test(value) && Number(value) <= MAX_TIMEOUT) return Number(value);
  return fail(`${quote(value)} is not a timeout`, 'Give whole milliseconds above zero, as in "timeout 5000".');
});

/** The settings under a describe or a case: the inherited ones, overridden by its own fields. */
export function applyFields(fields: readonly Field[], inherited: Settings, context: FieldContext): Settings {
  const settings = { ...inherited };
  const taken = new Map<string, Field>();
  for (const field of fields) {
    if (field.name === 'comment') continue;
    try {
      const { slot, read } = FIELDS.get(field.name) ?? unknownField(field);
      const place = slot === 'files' ? `file ${posix.normalize(field.value.trim())}` : slot;
      const earlier = taken.get(place);
      if (earlier) repeatedField(field, earlier);
      taken.set(place, field);
      read(field, settings, context);
    } catch (error) {
      if (!(error instanceof ConformError)) throw error;
      for (const { file, cause, fix } of error.diagnostics) {
        context.complain(field.line, file ? `${field.name} ${field.value}: ${cause}` : cause, fix);
      }
    }
  }
  return settings;
}

function unknownField({ name }: Field): never {
  return fail(`unknown field ${quote(name)}`, suggest(name, ['describe', 'it', ...FIELDS.keys(), 'comment'], 'fields'));
}

function repeatedField({ name }: Field, earlier: Field): never {
  const clash = name === earlier.name ? 'is repeated: it is already' : `conflicts with "${earlier.name}"`;
  return fail(`"${name}" ${clash} on line ${earlier.line}`, 'Keep one of the two.');
}

function textOf(field: Field): Text {
  const { name, value, line } = field;
  const block = blockOf(field);
  if (block === undefined) return { raw: value, line };
  if (value.trim() !== '') fail(`"${name}" has both text on its line and a block`, 'Move the text into the block.');
  return { raw: block, line: line + 1 };
}

function lineValue({ name, value, beneath }: Field): string {
  if (beneath?.split('\n').some((line) => !/^\s*(#|$)/.test(line))) {
    fail(`"${name}" takes no block`, `Put its value on the same line, and indent what follows like "${name}".`);
  }
  return value.trim();
}

function requiredValue(field: Field, example: string): string {
  return lineValue(field) || fail(`"${field.name}" has no value`, `Give one, as in "${example}".`);
}

function sidePath(field: Field, { file }: FieldContext): string {
  return resolve(dirname(file), requiredValue(field, `${field.name} data/example.txt`));
}

function casePath({ value }: Field, others: ReadonlyMap<string, Text>): string {
  const written = value.trim();
  const path = posix.normalize(written);
  const fix = 'Give a relative path inside it, as in "file src/a.txt".';
  // Windows rules apply everywhere, so that a suite means the same on every machine.
  if (win32.parse(written).root !== '' || /^\.\.(\\|$)/.test(win32.normalize(written)) || path.startsWith('../')) {
    fail(`the path ${quote(written)} leaves the case's folder`, fix);
  }
  if (/^\.\.?$|\/$|\0/.test(path)) fail(`${quote(written)} names no file in the case's folder`, fix);
  for (const other of others.keys()) {
    if (other.startsWith(`${path}/`) || path.startsWith(`${other}/`)) {
      fail(`${quote(path)} and ${quote(other)} make one name both a file and a folder`, 'Rename one of them.');
    }
  }
  return path;
}

function fail(cause: string, fix: string): never {
  throw new ConformError({ cause, fix });
}
