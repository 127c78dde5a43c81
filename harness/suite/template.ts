import { ConformError, quote } from '../support/errors.js';
import { wildcardMatcher } from '../support/wildcard.js';

/** Text with fields, such as `${dir}/out.json`. */
export interface Template {
  written: string;
  parts: (string | TemplateField)[];
}

/** The first of these names that is there gives the value: `${a|b}`. */
export interface TemplateField {
  names: string[];
}

/** A template, or a list or map of them that stands for a JSON value. */
export type Shape = Template | Shape[] | Map<string, Shape>;

/** A template on its own, or compared with a value: `${kind} == parse`. */
export interface Condition {
  written: string;
  subject: Template;
  comparison?: TextComparison;
}

export interface TextComparison {
  negated: boolean;
  /** The right-hand side, without its quotes. */
  pattern: string;
  matches: (text: string) => boolean;
  /** A bare true, false or null, which no string equals. */
  isKeyword: boolean;
}

export const KEYWORD = /^(true|false|null)$/;

export function parseTemplate(written: string): Template {
  const parts = written
    .split(/(\$\$\{|\$\{[^}]*\}?)/)
    .filter((piece) => piece !== '')
    .map(parsePiece);
  return { written, parts };
}

export function parseCondition(written: string): Condition {
  const operator = /(?<=[\s}])(==|!=)(?!=)/.exec(written);
  if (!operator) return { written, subject: parseTemplate(written) };
  const value = written.slice(operator.index + operator[0].length).trim();
  if (value.includes('${')) {
    const fix = 'Put the field on the left, and plain text on the right.';
    throw new ConformError({ cause: `${quote(written)} compares with a field`, fix });
  }
  const pattern = value.replace(/^(["'])(.*)\1$/s, '$2');
  const comparison = {
    negated: operator[1] === '!=',
    pattern,
    matches: wildcardMatcher(pattern),
    isKeyword: KEYWORD.test(value),
  };
  return { written, subject: parseTemplate(written.slice(0, operator.index).trim()), comparison };
}

/** Undefined when one of its fields has no value. */
export function fillTemplate(
  { parts }: Template,
  textOf: (field: TemplateField) => string | undefined,
): string | undefined {
  const texts = parts.map((part) => (typeof part === 'string' ? part : textOf(part)));
  return texts.includes(undefined) ? undefined : texts.join('');
}

/** The text of a template that has no field. */
export function plainTextOf({ parts }: Template): string {
  return parts.join('');
}

/** The field that is the whole of a template, and so keeps its type. */
export function soleField({ parts }: Template): TemplateField | undefined {
  return parts.length === 1 && typeof parts[0] === 'object' ? parts[0] : undefined;
}

export function fieldsOf(shape: Shape): TemplateField[] {
  if (Array.isArray(shape) || shape instanceof Map) return [...shape.values()].flatMap(fieldsOf);
  return shape.parts.filter((part) => typeof part === 'object');
}

/** The fields of some settings, each once. */
export function fieldsIn(shapes: readonly (Shape | undefined)[]): TemplateField[] {
  const fields = shapes.flatMap((shape) => (shape ? fieldsOf(shape) : []));
  return [...new Map(fields.map((field) => [showField(field), field])).values()];
}

export function showField({ names }: TemplateField): string {
  return `\${${names.join('|')}}`;
}

function parsePiece(piece: string): string | TemplateField {
  if (piece === '$${') return '${';
  return piece.startsWith('${') ? parseField(piece) : piece;
}

function parseField(piece: string): TemplateField {
  const names = piece.slice(2, -1).split('|');
  if (piece.endsWith('}') && names.every((name) => name.trim() !== '')) {
    return { names: names.map((name) => name.trim()) };
  }
  const fix = 'Write a field as ${name}, and the characters themselves as $${. Inside { } or [ ], quote it.';
  throw new ConformError({ cause: `${quote(piece)} is not a complete field`, fix });
}
