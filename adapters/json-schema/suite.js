// The required tests of draft 2020-12. Each input holds the remote schemas that it needs, so no validator has to fetch one.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { findNodeAtLocation, parseTree, printParseErrorCode } from 'jsonc-parser';
import { findRemotes } from './remotes.js';

/** @typedef {import('jsonc-parser').Node} Node */
/** @typedef {(path: string) => string} Read */

const TESTS = 'tests/draft2020-12';

/** @param {{ root: string, read: Read }} context */
export default function* ({ root, read }) {
  const names = readdirSync(join(root, TESTS)).filter((name) => name.endsWith('.json'));
  for (const name of names.sort()) yield* readCases(`${TESTS}/${name}`, read);
}

/**
 * Values are cut from the file's text, since `1.0` and very large numbers are under test.
 * @param {string} file
 * @param {Read} read
 */
function* readCases(file, read) {
  const text = read(file);
  /** @param {{ offset: number }} place */
  const lineOf = ({ offset }) => text.slice(0, offset).split('\n').length;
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
    const remotes = [...findRemotes(JSON.parse(schema), read)].map(([url, json]) => `${JSON.stringify(url)}:${json}`);
    const remotesMember = remotes.length > 0 ? `,"remotes":{${remotes.join(',')}}` : '';
    for (const test of member(group, 'tests').children ?? []) {
      yield {
        name: `${member(group, 'description').value} > ${member(test, 'description').value}`,
        file,
        line: lineOf(test),
        tags: remotes.length > 0 ? ['remotes'] : [],
        input: dropSpace(`{"schema":${schema},"data":${sourceOf(member(test, 'data'))}${remotesMember}}`),
        output: sourceOf(member(test, 'valid')),
      };
    }
  }
}

/** @param {string} json */
function dropSpace(json) {
  return json.replace(/("(?:[^"\\]|\\.)*")|\s+/gs, '$1');
}
