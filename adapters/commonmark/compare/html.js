// One spelling for HTML, with a line for each block tag. Markup that is malformed stays as it was written.
import { importLocked } from '../../common/js/locked-packages.js';
import { tokenize } from './tokens.js';

const { decodeHTML, escapeAttribute, escapeText } = await importLocked('entities', import.meta.url);

/** @typedef {import('./tokens.js').Token} Token */

/** The tags that start an HTML block in CommonMark. */
const BLOCK_TAGS = new Set(
  `address article aside base basefont blockquote body caption center col colgroup dd details dialog dir div dl dt
  fieldset figcaption figure footer form frame frameset h1 h2 h3 h4 h5 h6 head header hr html iframe legend li link
  main menu menuitem nav noframes ol optgroup option p param pre script search section style summary table tbody td
  textarea tfoot th thead title tr track ul`.split(/\s+/),
);
const URL_ATTRIBUTES = new Set(['href', 'src']);
/** Encoding one of these changes where a URL leads. A browser reads a backslash as a slash. */
const URL_DELIMITER = /[:/?#&=@+\\]/;
/**
 * An encoded byte, or one that means the same when it is encoded. That leaves out tabs, line ends and a space at either
 * end, which a browser drops unless they are encoded.
 */
const URL_BYTE = /%([\da-f]{2})|[^\t\n\r -~]|["%]|(?<=.) (?=.)/gis;

/** @param {string} html */
export function normalize(html) {
  return splitLines(tokenize(html.replaceAll('\r\n', '\n')))
    .map((line) => (nameOf(line[0]) === 'pre' ? line.map(spellToken).join('') : spellCollapsed(line)))
    .filter((line) => line !== '')
    .join('\n');
}

/** @type {(tokens: Token[]) => Token[][]} Each is a block tag, a whole `pre` element, or what stands between those. */
function splitLines(tokens) {
  /** @type {Token[][]} */
  const lines = [[]];
  let preDepth = 0;
  for (const token of tokens) {
    const isBlock = BLOCK_TAGS.has(nameOf(token));
    if (isBlock && preDepth === 0) lines.push([]);
    lines.at(-1)?.push(token);
    if (nameOf(token) === 'pre') preDepth = Math.max(0, preDepth + (token.kind === 'start' ? 1 : -1));
    if (isBlock && preDepth === 0) lines.push([]);
  }
  return lines;
}

/** @param {Token[]} line */
function spellCollapsed(line) {
  const spelt = line.map((token, index) => {
    if ('name' in token && !token.isMalformed) return spellToken(token);
    const text = spellToken(token).replace(/[ \t\n\f\r]+/g, ' ');
    return nameOf(line[index - 1]) === 'br' ? text.replace(/^ /, '') : text;
  });
  return spelt.join('').replace(/^ | $/g, '');
}

/** @param {Token | undefined} token */
function nameOf(token) {
  return token && 'name' in token ? token.name : '';
}

/** @type {(token: Token) => string} */
function spellToken(token) {
  // A `<` in text is markup that is broken or was not escaped, which a browser only forgives.
  if (token.kind === 'text' && !token.source.includes('<')) return escapeText(decodeHTML(token.source));
  if (!('name' in token) || token.isMalformed) return token.source;
  if (token.kind === 'end') return `</${token.name}>`;
  return `<${[token.name, ...token.attributes.map(spellAttribute).sort()].join(' ')}>`;
}

/** @param {import('./tokens.js').Attribute} attribute */
function spellAttribute({ name, value }) {
  return `${name}="${escapeAttribute(URL_ATTRIBUTES.has(name) ? spellUrl(value) : value)}"`;
}

/** @param {string} url It is read as bytes, since what it encodes need not be UTF-8. */
function spellUrl(url) {
  const bytes = Buffer.from(url).toString('latin1');
  return bytes.replace(URL_BYTE, (match, /** @type {string | undefined} */ hex) => {
    const byte = hex ? Number.parseInt(hex, 16) : match.charCodeAt(0);
    const character = String.fromCharCode(byte);
    const isPlain = /[!$'-~]/.test(character) && !URL_DELIMITER.test(character);
    return isPlain ? character : `%${byte.toString(16).toUpperCase().padStart(2, '0')}`;
  });
}
