// Splits HTML into tokens and builds no tree: a tree builder closes, moves and drops tags, and so would hide wrong ones.
import { importLocked } from '../../common/js/locked-packages.js';

const { Tokenizer, TokenizerMode } = await importLocked('parse5', import.meta.url);

/**
 * `verbatim` is what has no other spelling: a comment, a declaration, or the content of a script or a style sheet.
 * @typedef {{ name: string, value: string }} Attribute
 * @typedef {{ kind: 'start' | 'end', source: string, name: string, attributes: Attribute[], isMalformed: boolean }} Tag
 * @typedef {Tag | { kind: 'text' | 'verbatim', source: string }} Token
 */

const RAW_TEXT_MODES = new Map([
  ['script', TokenizerMode.SCRIPT_DATA],
  ['style', TokenizerMode.RAWTEXT],
]);

/** @type {(html: string) => Token[]} Their sources add up to the whole: what the tokenizer drops is text here. */
export function tokenize(html) {
  /** @type {Token[]} */
  const tokens = [];
  let position = 0;
  let lastErrorAt = -1;
  let isRawText = false;

  /** @param {number} end */
  function addText(end) {
    if (end > position) tokens.push({ kind: isRawText ? 'verbatim' : 'text', source: html.slice(position, end) });
  }

  /** @param {{ startOffset: number, endOffset: number }} location */
  function advancePast({ startOffset, endOffset }) {
    addText(startOffset);
    position = endOffset;
    return html.slice(startOffset, endOffset);
  }

  /** @type {(kind: Tag['kind'], tag: any) => void} */
  function addTag(kind, { tagName: name, attrs: attributes, location }) {
    const source = advancePast(location);
    tokens.push({ kind, source, name, attributes, isMalformed: lastErrorAt > location.startOffset });
    isRawText = kind === 'start' && RAW_TEXT_MODES.has(name);
    if (isRawText) tokenizer.state = RAW_TEXT_MODES.get(name);
  }

  /** @param {any} token */
  function addVerbatim({ location }) {
    const source = advancePast(location);
    tokens.push({ kind: 'verbatim', source });
  }

  const tokenizer = new Tokenizer(
    { sourceCodeLocationInfo: true },
    {
      onStartTag: (/** @type {unknown} */ tag) => addTag('start', tag),
      onEndTag: (/** @type {unknown} */ tag) => addTag('end', tag),
      onComment: addVerbatim,
      onDoctype: addVerbatim,
      onEof: () => addText(html.length),
      onParseError(/** @type {{ code: string, startOffset: number }} */ { code, startOffset }) {
        // An odd character or entity does not break the tag that it stands in.
        if (!/character-reference|in-input-stream/.test(code)) lastErrorAt = startOffset;
      },
      onCharacter() {},
      onNullCharacter() {},
      onWhitespaceCharacter() {},
    },
  );
  tokenizer.write(html, true);
  return tokens;
}
