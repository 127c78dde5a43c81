import { ID_SEPARATOR } from '../results/tally.js';
import { NO_BYTES } from '../support/bytes.js';
import { type Diagnostic, quote } from '../support/errors.js';
import type { Case, Expectation } from './case.js';
import { validateExpectation } from './compare-setting.js';
import { readEscapes } from './escapes.js';
import type { Text } from './field-values.js';
import { applyFields, DEFAULT_SETTINGS, type FieldContext, type Settings } from './fields.js';
import { type ReportError, readOutline, type Section } from './outline.js';

export interface SuiteText {
  text: string;
  file: string;
  /** The start of its cases' ids. */
  label: string;
  /** The compare mode for the cases that name none. */
  compare?: string;
}

/** Where a suite's cases and errors go, and how the files that it names are read. */
export interface SuiteOutput {
  cases: Case[];
  diagnostics: Diagnostic[];
  readSideFile: FieldContext['readSideFile'];
  /** Called with the line of each `describe` that has nothing under it but fields. */
  onEmptyGroup?: (line: number) => void;
}

/** An `it`, or the part of it that holds for one key. */
interface Variant {
  name: string;
  line: number;
  key: string | undefined;
  settings: Settings;
}

const NONE: readonly never[] = [];

/** Adds a suite's cases, and all of its errors, to the output. */
export function readSuite({ text, file, label, compare = 'text' }: SuiteText, output: SuiteOutput): void {
  const { cases, diagnostics, readSideFile } = output;
  const reported = new Set<string>();
  // A mistake in an inherited field is found again for each case under it, but reported once.
  const reportError: ReportError = (line, cause, fix) => {
    if (!reported.has(line + cause)) diagnostics.push({ file, line, cause, fix });
    reported.add(line + cause);
  };
  const context: FieldContext = { file, reportError, readSideFile };
  const { root } = readOutline(text, file, diagnostics);

  for (const { name, line } of root.fields.filter((field) => field.name !== 'comment')) {
    reportError(
      line,
      `${quote(name)} stands outside any group`,
      'Only "describe" starts at the margin; indent the rest.',
    );
  }
  const visit = (section: Section, prefix: string, inherited: Settings): void => {
    const settings = applyFields(section.fields, inherited, context);
    const name = prefix + section.name;
    if (section.kind === 'describe') {
      if (section.sections.length === 0) output.onEmptyGroup?.(section.line);
      for (const inner of section.sections) visit(inner, name + ID_SEPARATOR, settings);
    } else {
      for (const variant of variantsOf(section, name, settings, context)) {
        cases.push(toCase(variant, label, prefix, context));
      }
    }
  };
  for (const section of root.sections) visit(section, '', { ...DEFAULT_SETTINGS, compare });
}

function variantsOf(it: Section, name: string, inherited: Settings, context: FieldContext): Variant[] {
  const ownKey = it.fields.find((field) => field.name === 'key');
  if (ownKey && it.sections[0]) {
    context.reportError(
      it.sections[0].line,
      `"keys" conflicts with "key" on line ${ownKey.line}`,
      'Keep one of the two.',
    );
  }
  const parts = it.sections.map(({ name: value, line, fields }) => {
    const keys = { name: 'keys', value, line, beneath: undefined, margin: 0, lastLine: line };
    const isWholeCase = it.sections.length === 1 && fields.length === 0;
    return { line: isWholeCase ? it.line : line, settings: applyFields([keys, ...fields], inherited, context) };
  });
  if (parts.length === 0) parts.push({ line: it.line, settings: inherited });

  const variants: Variant[] = [];
  for (const { line, settings } of parts) {
    if (!Array.isArray(settings.key)) variants.push({ name, line, key: settings.key, settings });
    for (const key of Array.isArray(settings.key) ? settings.key : []) {
      if (variants.some((earlier) => earlier.key === key)) {
        context.reportError(line, `this case has the key ${quote(key)} twice`, 'List each key once.');
      }
      variants.push({ name: `${name} (${key})`, line, key, settings });
    }
  }
  return variants;
}

function toCase(variant: Variant, label: string, group: string, context: FieldContext): Case {
  const { name, line, key, settings } = variant;
  const { input, args, files } = settings;
  const bytesOf = (text: Text): Buffer => (settings.escapes ? unescaped(text, context) : Buffer.from(text.raw));
  return {
    id: label + ID_SEPARATOR + name,
    name,
    group,
    file: context.file,
    line,
    corpus: undefined,
    suite: label,
    tags: settings.tags,
    key,
    packages: settings.packages,
    input: input && 'raw' in input ? bytesOf(input) : (input?.bytes ?? NO_BYTES),
    inputName: input && 'name' in input ? input.name : undefined,
    args: args?.raw.split('\n').map((raw, index) => bytesOf({ raw, line: args.line + index })) ?? NONE,
    files: files.size === 0 ? NONE : Array.from(files, ([path, text]) => ({ path, content: bytesOf(text) })),
    expectation: expectationOf(variant, bytesOf, context.reportError),
    compare: settings.compare,
    skip: settings.skip,
    timeout: settings.timeout,
  };
}

function expectationOf(
  { line, settings }: Variant,
  bytesOf: (text: Text) => Buffer,
  reportError: ReportError,
): Expectation {
  const { expectation: stated, alternatives, mayReject, compare } = settings;
  const check = (expectation: Expectation, where: number): void => {
    const flaw = validateExpectation(expectation, compare);
    if (flaw) reportError(where, flaw.cause, flaw.fix);
  };
  let expectation: Expectation = 'raw' in stated ? { kind: 'output', bytes: bytesOf(stated) } : stated;
  check(expectation, 'raw' in stated ? stated.line : line);
  if (expectation.kind === 'output' && alternatives.length > 0) {
    for (const text of alternatives) check({ kind: 'output', bytes: bytesOf(text) }, text.line);
    expectation = { ...expectation, alternatives: alternatives.map(bytesOf) };
  }
  if (mayReject === undefined || expectation.kind === 'reject') return expectation;
  if (expectation.kind !== 'reference') return { ...expectation, mayReject: true };
  reportError(line, `this case has "may-reject" (line ${mayReject}), but no answer`, 'Add an "output", or "accept".');
  return expectation;
}

function unescaped(text: Text, { reportError }: FieldContext): Buffer {
  let { line } = text;
  let countedTo = 0;
  text.unescaped ??= readEscapes(text.raw, (sequence, offset) => {
    line += text.raw.slice(countedTo, offset).split('\n').length - 1;
    countedTo = offset;
    reportError(line, `${quote(sequence)} is not a Unicode character`, 'Stay below 110000 and outside D800-DFFF.');
  });
  return text.unescaped;
}
