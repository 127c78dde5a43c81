// What the tables of generated documents are made of. The documents use the heads that keys look for: config, server,
// database, feature_flags and title.
import { KEYS } from '../model.js';

/** A document that becomes a group of a suite file, with a case for each key. */
export interface Document {
  /** Its folder in suites/terrace/data. */
  folder: string;
  /** With `name` and `subgroups`, a part of its cases' ids, so none of them may change after a release. */
  group: string;
  name: string;
  /** The keys whose cases stand in an inner group, by that group's name. */
  subgroups?: Record<string, string[]>;
  text: string;
  /** By default, all of them. */
  keys?: string[];
  /** The keys that indent by tabs get this text as it is, and not with tabs for its indentation. */
  keepsSpaces?: boolean;
}

export type Lines = (string | Lines)[];

export const LINE_KEYS = ['linedata:basic', 'reader:chunks'];
export const NODE_KEYS = [
  'new-api:basic',
  'new-api:empty-lines',
  'new-api:content-method',
  'new-api:string-views',
  'new-api:hierarchical',
];

export const keysExcept = (...excluded: string[]) => KEYS.filter((key) => !excluded.includes(key));
export const x = (count: number) => 'x'.repeat(count);
export const at = (level: number, content = '') => ' '.repeat(level) + content;

export function flatten(lines: Lines): string[] {
  return lines.flatMap((line) => (typeof line === 'string' ? line : flatten(line)));
}

/** The same document, indented by tabs. */
export function withTabs(text: string): string {
  return text.replace(/(?<=^|\n) +/g, (spaces) => '\t'.repeat(spaces.length));
}
