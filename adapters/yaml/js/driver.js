// The driver of the npm package yaml.
import { isUtf8 } from 'node:buffer';
import { createRequire } from 'node:module';
import { Failure, Rejection, serve } from '../../common/js/serve.js';

// A plain import would find the copy that the harness itself uses, which is not pinned.
const require = createRequire(`${process.env.LIBRARY_FOLDER}/`);
/** @type {typeof import('yaml')} */
const YAML = require('yaml');

const OPTIONS = {
  // Events come before scalars get types and keys are compared.
  events: { schema: 'failsafe', resolveKnownTags: false, uniqueKeys: false },
  // YAML 1.2's own types only, and not the sets, dates and bytes of 1.1.
  json: { schema: 'core', resolveKnownTags: false },
};
const STYLES = { PLAIN: ':', QUOTE_SINGLE: "'", QUOTE_DOUBLE: '"', BLOCK_LITERAL: '|', BLOCK_FOLDED: '>' };

await serve({ name: `yaml ${require('yaml/package.json').version}` }, ({ key, input }) => {
  if (key !== 'events' && key !== 'json') throw new Failure(`the key must be events or json, not "${key}"`);
  if (!isUtf8(input)) return new Rejection('the input is not UTF-8');
  const documents = YAML.parseAllDocuments(input.toString(), { ...OPTIONS[key], logLevel: 'error' });
  const [error] = 'empty' in documents ? documents.errors : documents.flatMap(({ errors }) => errors);
  if (error) return new Rejection(error.message);
  const lines = key === 'events' ? ['+STR', ...documents.flatMap(documentEvents), '-STR'] : documents.map(toJson);
  return lines.map((line) => `${line}\n`).join('');
});

/** @param {import('yaml').Document} document */
function toJson(document) {
  let value;
  try {
    value = document.toJSON();
  } catch (error) {
    // This is how the library refuses an alias that has no anchor, or too many aliases.
    throw error instanceof ReferenceError ? new Rejection(error.message) : error;
  }
  return JSON.stringify(value, (_, member) => {
    if (typeof member === 'number' && !Number.isFinite(member)) throw new Failure(`JSON cannot hold ${member}`);
    return member;
  });
}

/** @param {import('yaml').Document} document */
function documentEvents({ directives, contents }) {
  return [
    directives?.docStart ? '+DOC ---' : '+DOC',
    ...nodeEvents(contents),
    directives?.docEnd ? '-DOC ...' : '-DOC',
  ];
}

/** @type {(node: unknown) => string[]} */
function nodeEvents(node) {
  if (YAML.isPair(node)) return [...nodeEvents(node.key), ...nodeEvents(node.value)];
  if (YAML.isAlias(node)) return [`=ALI *${node.source}`];
  if (!YAML.isScalar(node) && !YAML.isCollection(node)) return ['=VAL :'];
  const properties = (node.anchor ? ` &${node.anchor}` : '') + (node.tag ? ` <${node.tag}>` : '');
  if (YAML.isScalar(node)) {
    const text = node.source?.replace(/[\\\b\t\n\r]/g, (character) => JSON.stringify(character).slice(1, -1));
    return [`=VAL${properties} ${STYLES[node.type ?? 'PLAIN']}${text ?? ''}`];
  }
  const [kind, brackets] = YAML.isMap(node) ? ['MAP', ' {}'] : ['SEQ', ' []'];
  return [`+${kind}${node.flow ? brackets : ''}${properties}`, ...node.items.flatMap(nodeEvents), `-${kind}`];
}
