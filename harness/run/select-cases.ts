import picomatch from 'picomatch';
import { ID_SEPARATOR } from '../results/tally.js';
import type { Shard } from '../results/types.js';
import type { Case } from '../suite/case.js';
import type { SuitePrefilter } from '../suite/load.js';
import { ConformError, quote, throwIfAny } from '../support/errors.js';
import { suggest } from '../support/nearest.js';
import type { SuiteOptions } from './options.js';

/** The cases that pass every filter. A filter that matches nothing is an error, even beside others that do. */
export function selectCases(cases: Case[], { keys = [], grep, ids }: SuiteOptions): Case[] {
  if (cases.length === 0) throw new ConformError({ cause: 'there is no case to run', fix: 'Add an "it" to a suite.' });
  let selected = cases;
  if (keys.length > 0) selected = byKeys(selected, keys);
  if (ids !== undefined) selected = byIds(selected, ids);
  if (grep === undefined) return selected;
  // The file's name counts only in a pasted id, or "test" would match every case.
  const field = grep.includes(ID_SEPARATOR) || grep.includes('.tce') ? 'id' : 'name';
  selected = selected.filter((testCase) => testCase[field].includes(grep));
  if (selected.length > 0) return selected;
  const fix = 'The match is case-sensitive. "terrace-conform list" shows the names.';
  throw new ConformError({ cause: `no ${keys.length > 0 ? 'selected ' : ''}case has ${quote(grep)} in its name`, fix });
}

/** When cases are picked by name, tells the suites that may hold one. Parsing the rest would take most of a short run. */
export function suitePrefilter({ ids, grep = '' }: SuiteOptions): SuitePrefilter | undefined {
  if (ids) return (label) => ids.some((id) => id.startsWith(label + ID_SEPARATOR));
  // What lies between an id's separators and its repeat number is in the file as it is in the id.
  const pieces = grep
    .split(/[>()]/)
    .map((piece) => piece.trim())
    .filter((piece) => /\D/.test(piece));
  if (pieces.length === 0) return undefined;
  return (label, mayHold) => pieces.every((piece) => label.includes(piece) || mayHold(piece));
}

/** By a hash of the id alone, so that a case stays in its shard as others come and go. */
export function isInShard(id: string, { index, total }: Shard): boolean {
  let hash = 0x811c9dc5;
  for (let offset = 0; offset < id.length; offset++) hash = Math.imul(hash ^ id.charCodeAt(offset), 0x01000193);
  // FNV-1a, then a mixing step: its low bits alone spread similar ids poorly.
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  return ((hash ^ (hash >>> 13)) >>> 0) % total === index - 1;
}

function byKeys(cases: Case[], globs: readonly string[]): Case[] {
  const known = [...new Set(cases.map(({ key }) => key))].filter((key) => key !== undefined);
  const matched = globs.map((glob) => {
    if (known.includes(glob) || !/[*?[{]/.test(glob)) return known.filter((key) => key === glob);
    return known.filter((key) => picomatch.isMatch(key, glob, { bash: true, dot: true }));
  });
  const unmatched = globs.filter((_, index) => matched[index]?.length === 0);
  throwIfAny(
    unmatched.map((glob) => ({ cause: `no case has the key ${quote(glob)}`, fix: suggest(glob, known, 'keys') })),
  );
  const wanted = new Set<string | undefined>(matched.flat());
  return cases.filter(({ key }) => wanted.has(key));
}

function byIds(cases: Case[], ids: readonly string[]): Case[] {
  const wanted = new Set(ids.length === 0 ? [''] : ids);
  const selected = cases.filter(({ id }) => wanted.delete(id));
  const [unmatched] = wanted;
  if (unmatched === undefined) return selected;
  const fix = suggest(
    unmatched,
    cases.map(({ id }) => id),
    'cases',
  );
  throw new ConformError({ cause: `no case has the id ${quote(unmatched)}`, fix });
}
