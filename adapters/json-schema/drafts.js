// Every draft's tests. Each input holds the remote schemas that it needs, so no validator has to fetch one.
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { findNodeAtLocation, parseTree, printParseErrorCode } from 'jsonc-parser';
import { findRemotes } from './remotes.js';

/** @typedef {import('jsonc-parser').Node} Node */
/** @typedef {(path: string) => string} Read */
/** @typedef {{ tags: string[], idKeyword: string, dialect?: string, assertFormats?: boolean }} Folder */

/** An input with no `dialect` is of 2020-12. */
const DRAFTS = [
  { draft: 'draft2020-12' },
  { draft: 'draft2019-09', dialect: 'https://json-schema.org/draft/2019-09/schema' },
  { draft: 'draft7', dialect: 'http://json-schema.org/draft-07/schema#' },
  { draft: 'draft6', dialect: 'http://json-schema.org/draft-06/schema#' },
  { draft: 'draft4', dialect: 'http://json-schema.org/draft-04/schema#', idKeyword: 'id' },
  { draft: 'draft3', dialect: 'http://json-schema.org/draft-03/schema#', idKeyword: 'id' },
];

/** The folders of each draft. */
const PARTS = [
  { part: 'required', subfolder: '' },
  { part: 'optional', subfolder: '/optional' },
  { part: 'format', subfolder: '/optional/format', assertFormats: true },
];

/** @param {{ root: string, read: Read }} context */
export default function* ({ root, read }) {
  if (!existsSync(join(root, 'tests'))) throw new Error(`${root} has no folder "tests"`);
  for (const { draft, dialect, idKeyword = '$id' } of DRAFTS) {
    for (const { part, subfolder, assertFormats } of PARTS) {
      const path = `tests/${draft}${subfolder}`;
      // A checkout may hold only the drafts that its owner needs.
      if (!existsSync(join(root, path))) continue;
      const folder = { tags: [draft, part, 'all'], idKeyword, dialect, assertFormats };
      const names = readdirSync(join(root, path)).filter((name) => name.endsWith('.json'));
      for (const name of names.sort()) yield* readCases(`${path}/${name}`, folder, read);
    }
  }
}

/**
 * Values are cut from the file's text, since `1.0` and very large numbers are under test.
 * @param {string} file
 * @param {Folder} folder
 * @param {Read} read
 */
function* readCases(file, { tags, idKeyword, dialect, assertFormats }, read) {
  const text = read(file);
  const lineStarts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
  /** @param {{ offset: number }} place */
  const lineOf = ({ offset }) => lineStarts.findLastIndex((start) => start <= offset) + 1;
  /** @type {(node: Node, name: string) => Node} */
  const member = (node, name) => {
    const found = findNodeAtLocation(node, [name]);
    if (!found) throw new Error(`${file}:${lineOf(node)}: "${name}" is missing`);
    return found;
  };
  /** @param {Node} node */
  const sourceOf = ({ offset, length }) => text.slice(offset, offset + length);

  /** @type {import('jsonc-parser').ParseError[]} */
  const errors = [];
  const groups = parseTree(text, errors, { disallowComments: true })?.children ?? [];
  if (errors[0]) throw new Error(`${file}:${lineOf(errors[0])}: not JSON (${printParseErrorCode(errors[0].error)})`);
  if (groups.length === 0) throw new Error(`${file}: expected a list of groups of tests`);

  for (const group of groups) {
    const schema = sourceOf(member(group, 'schema'));
    const remotes = findRemotes(JSON.parse(schema), read, idKeyword);
    for (const test of member(group, 'tests').children ?? []) {
      const input = objectText({
        schema,
        data: sourceOf(member(test, 'data')),
        remotes: remotes.size > 0 ? objectText(Object.fromEntries(remotes)) : undefined,
        dialect: JSON.stringify(dialect),
        assertFormats: JSON.stringify(assertFormats),
      });
      yield {
        name: `${member(group, 'description').value} > ${member(test, 'description').value}`,
        file,
        line: lineOf(test),
        tags: remotes.size > 0 ? [...tags, 'remotes'] : tags,
        input: dropSpace(input),
        output: sourceOf(member(test, 'valid')),
      };
    }
  }
}

/** @param {Record<string, string | undefined>} members Each as JSON text. Those that are undefined are left out. */
function objectText(members) {
  const present = Object.entries(members).filter(([, json]) => json !== undefined);
  return `{${present.map(([name, json]) => `${JSON.stringify(name)}:${json}`).join(',')}}`;
}

/** @param {string} json */
function dropSpace(json) {
  return json.replace(/("(?:[^"\\]|\\.)*")|\s+/gs, '$1');
}
