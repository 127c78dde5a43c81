import { ConformError, type Diagnostic } from '../support/errors.js';
import { Lines } from './lines.js';

/** A suite file as written, before any field has a meaning. */
export interface Outline {
  /** One step of indentation. */
  unit: string;
  root: Section;
}

export interface Section {
  /** Under an `it`, a `keys` line is a section, whose fields hold for those keys alone. */
  kind: 'file' | 'describe' | 'it' | 'keys';
  name: string;
  line: number;
  /** The number of units before its first word; -1 for the file. */
  depth: number;
  fields: Field[];
  sections: Section[];
}

export interface Field {
  name: string;
  /** All that follows the name and one space. */
  value: string;
  line: number;
  /** The lines beneath it, as they are in the file. `blockOf` gives their text. */
  beneath: string | undefined;
  /** The number of indent characters that those lines lose. */
  margin: number;
  lastLine: number;
}

export type ReportError = (line: number, cause: string, fix: string) => void;

const MAX_DESCRIBE_DEPTH = 100;
const BLANK = /^[ \t]*$/;
const UNITS = [' ', '  ', '    ', '\t'];

export function readOutline(text: string, file: string, diagnostics: Diagnostic[]): Outline {
  const reportError: ReportError = (line, cause, fix) => diagnostics.push({ file, line, cause, fix });
  const unit = findUnit(text, file);
  const lines = new Lines(text, unit.charAt(0));
  const root: Section = { kind: 'file', name: '', line: 0, depth: -1, fields: [], sections: [] };
  const open = [root];

  while (!lines.ended) {
    const { level, number: line } = lines;
    const content = lines.text.slice(level);
    if (/^[ \t]*(#|$)/.test(content)) {
      lines.advance();
      continue;
    }
    const depth = level / unit.length;
    const parent = open[depth];
    if (!parent || content.startsWith(' ') || content.startsWith('\t')) {
      reportError(line, ...explainIndentation(content, depth, unit));
      lines.skipScope();
      continue;
    }
    open.length = depth + 1;
    const space = content.indexOf(' ');
    const name = space < 0 ? content : content.slice(0, space);
    const value = space < 0 ? '' : content.slice(space + 1);
    const kind = name === 'describe' || name === 'it' || (name === 'keys' && parent.kind === 'it') ? name : undefined;
    if (!kind) {
      const field: Field = { name, value, line, beneath: undefined, margin: level + unit.length, lastLine: line };
      readBlock(field, lines, unit, reportError);
      parent.fields.push(field);
      continue;
    }
    if (name === 'describe' && depth >= MAX_DESCRIBE_DEPTH) {
      const cause = `describes are nested more than ${MAX_DESCRIBE_DEPTH} deep`;
      throw new ConformError({ file, line, cause, fix: 'Flatten the groups.' });
    }
    if (kind !== 'keys' && (parent.kind === 'it' || parent.kind === 'keys')) {
      reportError(line, `"${name}" cannot stand inside a case`, 'Indent it less, or make the outer "it" a "describe".');
      lines.skipScope();
      continue;
    }
    const section: Section = { kind, name: value.trim(), line, depth, fields: [], sections: [] };
    if (!section.name && kind !== 'keys') reportError(line, `this "${name}" has no name`, `Write one after "${name}".`);
    if (name === 'it' && parent === root)
      reportError(line, 'this case is in no group', 'Indent it under a "describe".');
    parent.sections.push(section);
    open.push(section);
    lines.advance();
  }
  return { unit, root };
}

/** A file's unit of indentation is that of the first line under a `describe`. */
function findUnit(text: string, file: string): string {
  let underDescribe = false;
  for (const lines = new Lines(text, ' '); !lines.ended; lines.advance()) {
    const [, indentation = '', first] = lines.text.match(/^([ \t]*)(.?)/s) ?? [];
    if (first === '' || first === '#') continue;
    if (indentation === '') underDescribe = /^(describe|it)( |$)/.test(lines.text);
    else if (underDescribe && UNITS.includes(indentation)) return indentation;
    else if (underDescribe) {
      const cause = `the first step of indentation is ${nameIndentation(indentation)}`;
      throw new ConformError({ file, line: lines.number, cause, fix: 'Indent by one space, two, four or a tab.' });
    }
  }
  return ' ';
}

/** Only one slice of the file is kept for a block, which halves the memory that a large suite takes to load. */
function readBlock(field: Field, lines: Lines, unit: string, reportError: ReportError): void {
  const fieldLevel = lines.level;
  const start = lines.end + 1;
  let end = 0;
  for (lines.advance(); !lines.ended; lines.advance()) {
    const { text, level } = lines;
    const reachesMargin = level >= field.margin;
    if (level === text.length || (!reachesMargin && BLANK.test(text))) continue;
    if (level <= fieldLevel) break;
    if (!reachesMargin) reportError(lines.number, ...explainIndentation('', level / unit.length, unit));
    field.lastLine = lines.number;
    end = lines.end;
  }
  if (end > 0) field.beneath = lines.source.slice(start, end);
}

export function blockOf({ beneath, margin }: Field): string | undefined {
  if (beneath === undefined) return undefined;
  if (!beneath.includes('\n')) return beneath.slice(margin);
  // The last line is never blank, so it starts with the whole margin.
  const lastStart = beneath.lastIndexOf('\n') + 1;
  const indentation = beneath.slice(lastStart, lastStart + margin);
  return beneath
    .split('\n')
    .map((line) => (line.startsWith(indentation) ? line.slice(margin) : ''))
    .join('\n');
}

function explainIndentation(content: string, depth: number, unit: string): [cause: string, fix: string] {
  const fix = `This file's unit is ${nameIndentation(unit)}: indent each step by exactly that.`;
  if (/^[ \t]/.test(content)) return ['mixed indentation: tabs and spaces', fix];
  if (!Number.isInteger(depth)) return ['mixed indentation: this is not a whole number of units', fix];
  return ['this line is indented too deeply', fix];
}

function nameIndentation(indentation: string): string {
  if (indentation.includes(' ') && indentation.includes('\t')) return 'a mix of tabs and spaces';
  return `${indentation.length} ${indentation.startsWith('\t') ? 'tab' : 'space'}${indentation.length > 1 ? 's' : ''}`;
}
