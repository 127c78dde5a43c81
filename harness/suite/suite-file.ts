import { ID_SEPARATOR } from '../results/tally.js';
import { NO_BYTES } from '../support/bytes.js';
import { type Diagnostic, quote } from '../support/errors.js';
import type { Case, Expectation } from './case.js';
import { expectationFlaw } from './compare-setting.js';
import { readEscapes } from './escapes.js';
import { applyFields, DEFAULT_SETTINGS, type FieldContext, type Settings, type Text } from './fields.js';
import { type Complain, readOutline, type Section } from './outline.js';

export interface SuiteText {
  text: string;
  file: string;
  /** The start of its cases' ids. */
  label: string;
}

/** What the readers of one set of suites share. */
export interface Reading {
  cases: Case[];
  diagnostics: Diagnostic[];
  readSideFile: FieldContext['readSideFile'];
}

const NONE: readonly never[] = Object.freeze([]);

/** Adds a suite's cases, and all that is wrong with it, to the reading. */
export function readSuite({ text, file, label }: SuiteText, reading: Reading): void {
  const { cases, diagnostics, readSideFile } = reading;
  const told = new Set<string>();
  // A mistake in an inherited field is met once for each case under it.
  const complain: Complain = (line, cause, fix) => {
    if (!told.has(line + cause)) diagnostics.push({ file, line, cause, fix });
    told.add(line + cause);
  };
  const context: FieldContext = { file, complain, readSideFile };
  const { root } = readOutline(text, file, diagnostics);

  for (const { name, line } of root.fields.filter((field) => field.name !== 'comment')) {
    complain(line, `${quote(name)} stands outside any group`, 'Only "describe" starts at the margin; indent the rest.');
  }
  const visit = (section: Section, prefix: string, inherited: Settings): void => {
    const settings = applyFields(section.fields, inherited, context);
    // Let go as they are read, so that a large suite's outline and its cases are not both in memory.
    section.fields.length = 0;
    const name = prefix + section.name;
    if (section.kind === 'describe') {
      for (const inner of section.sections) visit(inner, name + ID_SEPARATOR, settings);
    } else {
      cases.push(
        toCase({ id: label + ID_SEPARATOR + name, name, suite: label, line: section.line }, settings, context),
      );
    }
  };
  for (const section of root.sections) visit(section, '', DEFAULT_SETTINGS);
}

function toCase(place: Pick<Case, 'id' | 'name' | 'suite' | 'line'>, settings: Settings, context: FieldContext): Case {
  const { input = NO_BYTES, expectation: stated, compare, args, files } = settings;
  const bytesOf = (text: Text): Buffer => (settings.escapes ? unescaped(text, context) : Buffer.from(text.raw));
  const expectation: Expectation = 'raw' in stated ? { kind: 'output', bytes: bytesOf(stated) } : stated;
  const flaw = expectationFlaw(expectation, compare);
  if (flaw) context.complain('raw' in stated ? stated.line : place.line, flaw.cause, flaw.fix);
  return {
    id: place.id,
    name: place.name,
    file: context.file,
    line: place.line,
    corpus: undefined,
    suite: place.suite,
    tags: NONE,
    key: settings.key,
    packages: settings.packages,
    input: 'raw' in input ? bytesOf(input) : input,
    args: args?.raw.split('\n').map((raw, index) => bytesOf({ raw, line: args.line + index })) ?? NONE,
    files: files.size === 0 ? NONE : Array.from(files, ([path, text]) => ({ path, content: bytesOf(text) })),
    expectation,
    compare,
    skip: settings.skip,
    timeout: settings.timeout,
  };
}

function unescaped(text: Text, { complain }: FieldContext): Buffer {
  text.unescaped ??= readEscapes(text.raw, (sequence, offset) => {
    const line = text.line + text.raw.slice(0, offset).split('\n').length - 1;
    complain(line, `${quote(sequence)} is not a Unicode character`, 'Stay below 110000 and outside D800-DFFF.');
  });
  return text.unescaped;
}
