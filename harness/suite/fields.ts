import { basename, dirname, posix } from 'node:path';
import { ConformError, quote } from '../support/errors.js';
import { suggest } from '../support/nearest.js';
import { type Expectation, MAX_TIMEOUT } from './case.js';
import { parsePattern, resolveCompare } from './compare-setting.js';
import {
  casePath,
  checkNoFileIsFolder,
  fail,
  fieldText,
  lineValue,
  noValue,
  requiredValue,
  sidePath,
  type Text,
  wordsOf,
} from './field-values.js';
import { blockOf, type Field, type ReportError } from './outline.js';

/** The fields in force at one place in a suite. */
export interface Settings {
  /** One key, or those that each make a case. */
  key: string | string[] | undefined;
  tags: readonly string[];
  packages: string[] | undefined;
  input: Text | { bytes: Buffer; name: string } | undefined;
  expectation: Text | Expectation;
  alternatives: readonly Text[];
  /** The line of the `may-reject` field. */
  mayReject: number | undefined;
  compare: string;
  args: Text | undefined;
  files: Map<string, Text>;
  escapes: boolean;
  skip: string | undefined;
  timeout: number | undefined;
}

export interface FieldContext {
  file: string;
  reportError: ReportError;
  readSideFile: (path: string, role?: 'expected') => Buffer;
}

export const DEFAULT_SETTINGS: Settings = {
  key: undefined,
  tags: [],
  packages: undefined,
  input: undefined,
  expectation: { kind: 'reference' },
  alternatives: [],
  mayReject: undefined,
  compare: 'text',
  args: undefined,
  files: new Map(),
  escapes: true,
  skip: undefined,
  timeout: undefined,
};

type Reader = (field: Field, settings: Settings, context: FieldContext) => void;

/** A field's slot is the setting that it fills. Two fields with the same slot cannot stand together. */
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
define('keys', 'key', (field) => wordsOf(field, 'keys decode encode'));
define('tags', 'tags', (field, _, inherited) => [...new Set([...inherited, ...wordsOf(field, 'tags unicode slow')])]);
define('packages', 'packages', (field) => requiredValue(field, 'packages js c').split(/[\s,]+/));
define('input', 'input', fieldText);
define('input-file', 'input', (field, context) => {
  const file = sidePath(field, context.file);
  return { bytes: context.readSideFile(file), name: basename(file) };
});
define('output', 'expectation', fieldText);
define('output-file', 'expectation', (field, context) => {
  const file = sidePath(field, context.file);
  return { kind: 'output', bytes: context.readSideFile(file, 'expected'), file };
});
define('reject', 'expectation', (field) => {
  const source = lineValue(field);
  return source ? { kind: 'reject', pattern: parsePattern(source) } : { kind: 'reject' };
});
define('accept', 'expectation', (field) => {
  noValue(field);
  return { kind: 'accept' };
});
define('or-output', 'alternatives', (field, _, earlier) => [...earlier, fieldText(field)]);
define('may-reject', 'mayReject', (field) => {
  noValue(field);
  return field.line;
});
define('compare', 'compare', (field, { file }) => resolveCompare(requiredValue(field, 'compare json'), dirname(file)));
define('args', 'args', (field) => {
  if (/\S\s+\S/.test(field.value)) fail('"args" takes a block', 'Put one argument on each line beneath it.');
  return field.beneath === undefined && field.value.trim() === '' ? undefined : fieldText(field);
});
define('file', 'files', (field, _, files) =>
  files.set(casePath(field), { raw: blockOf(field) ?? '', line: field.line + 1 }),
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
  const addsFiles = fields.some(({ name }) => name === 'file');
  if (addsFiles) settings.files = new Map(inherited.files);
  const taken = new Map<string, Field>();
  for (const field of fields) {
    if (field.name === 'comment') continue;
    try {
      const { slot, read } = FIELDS.get(field.name) ?? unknownField(field);
      const place = slot === 'files' ? `file ${posix.normalize(field.value.trim())}` : slot;
      const earlier = taken.get(place);
      if (earlier && slot !== 'tags' && slot !== 'alternatives') repeatedField(field, earlier);
      taken.set(place, field);
      checkExpectation(field, taken, settings);
      if (slot === 'expectation') settings.alternatives = [];
      read(field, settings, context);
    } catch (error) {
      if (!(error instanceof ConformError)) throw error;
      for (const { file, cause, fix } of error.diagnostics) {
        context.reportError(field.line, file ? `${field.name} ${field.value}: ${cause}` : cause, fix);
      }
    }
  }
  if (addsFiles) checkNoFileIsFolder(settings.files, context.reportError);
  return settings;
}

/** Checks the fields that state an expectation against each other. `taken` holds `field` and those before it. */
function checkExpectation(field: Field, taken: ReadonlyMap<string, Field>, { expectation }: Settings): void {
  const stated = taken.get('expectation');
  const alternative = taken.get('alternatives');
  const mayReject = taken.get('mayReject');
  const hasOutput = 'raw' in expectation || expectation.kind === 'output' || stated?.name.startsWith('output');
  if (field === alternative && !hasOutput) {
    fail('"or-output" follows no "output"', 'Write the first answer as "output".');
  }
  if (field === stated && alternative && hasOutput) {
    fail(`"${field.name}" comes after "or-output" on line ${alternative.line}`, 'Put it first, or remove one.');
  }
  if (stated?.name !== 'reject' || !mayReject) return;
  if (field === stated) repeatedField(field, mayReject);
  if (field === mayReject) repeatedField(field, stated);
}

function unknownField({ name }: Field): never {
  return fail(`unknown field ${quote(name)}`, suggest(name, ['describe', 'it', ...FIELDS.keys(), 'comment'], 'fields'));
}

function repeatedField({ name }: Field, earlier: Field): never {
  const clash = name === earlier.name ? 'is repeated: it is already' : `conflicts with "${earlier.name}"`;
  return fail(`"${name}" ${clash} on line ${earlier.line}`, 'Keep one of the two.');
}
