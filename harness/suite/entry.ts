// A reader finds entries. The settings that all sources share are applied here, and turn each entry into cases.
import { ConformError, quote } from '../support/errors.js';
import type { Case } from './case.js';
import { compareOf, type SuiteSource } from './source.js';
import { plainTextOf, type Template } from './template.js';

/** A case of a suite, an input file, an item of a data file, or a case that a loader gives. */
export interface Entry {
  file: string;
  line: number;
  /** A key that the entry itself names. It takes the place of the source's keys. */
  key?: string | undefined;
  /** The texts that a template gives for this entry. A field that is a list gives several, and a missing one none. */
  fill?: (template: Template) => string[];
  /** Undefined if the reader has reported the entry as an error, or has left it out. */
  toDraft: (key: string | undefined) => Draft | undefined;
}

/** A case without what its source adds. */
export type Draft = Pick<Case, 'id' | 'name' | 'suite' | 'input' | 'expectation'> &
  Partial<Omit<Case, 'file' | 'line' | 'key'>>;

export type AddEntry = (entry: Entry) => void;

/** Shared by all the cases that have no tags, arguments or files, to save memory. */
const NONE: readonly never[] = [];

/** The entry's one case, or a case for each of the source's `keys`. `readOnly` says why its checkout is. */
export function casesOf(entry: Entry, source: SuiteSource, readOnly: string | undefined): Case[] {
  const fill = entry.fill ?? ((template: Template) => [plainTextOf(template)]);
  const fillAll = (templates: readonly Template[]): string[] => [...new Set(templates.flatMap(fill))].filter(Boolean);
  const sourceTags = fillAll(source.tags);

  const caseFor = (key: string | undefined, suffix = ''): Case[] => {
    if (source.kind !== 'suite') checkKey(key);
    const draft = entry.toDraft(key);
    if (!draft) return [];
    const tags = [...new Set([...sourceTags, ...(draft.tags ?? [])])];
    const testCase: Case = {
      id: draft.id + suffix,
      name: draft.name + suffix,
      group: draft.group,
      file: entry.file,
      line: entry.line,
      corpus: draft.corpus,
      suite: draft.suite,
      tags: tags.length > 0 ? tags : NONE,
      readOnly: draft.readOnly ?? readOnly,
      key,
      packages: draft.packages,
      input: draft.input,
      inputName: draft.inputName,
      args: draft.args?.length ? draft.args : NONE,
      files: draft.files ?? NONE,
      expectation: draft.expectation,
      compare: draft.compare ?? compareOf(source),
      skip: draft.skip,
      timeout: draft.timeout,
    };
    return [testCase];
  };

  if (entry.key !== undefined || source.kind === 'suite') return caseFor(entry.key);
  const keys = fillAll(source.keys);
  if (keys.length > 0) return keys.flatMap((key) => caseFor(key, ` (${key})`));
  const [key, secondKey] = fillAll(source.key ? [source.key] : []);
  if (secondKey === undefined) return caseFor(key);
  throw new ConformError({ cause: '"key" gives several keys here', fix: 'Write "keys" to make a case for each.' });
}

function checkKey(key: string | undefined): void {
  if (key === undefined || !/\p{Cc}/u.test(key)) return;
  throw new ConformError({ cause: `${quote(key)} cannot be a key`, fix: 'A key is one line of plain text.' });
}
