/** The suite's schemas refer to the files in remotes/ by this address. Nothing is served there. */
const REMOTES_URL = 'http://localhost:1234/';
const REFERENCE_KEYWORDS = ['$ref', '$dynamicRef', '$schema'];

/**
 * The files in remotes/ that a schema refers to, directly or through others, as their text by their URL.
 * @type {(schema: unknown, read: (path: string) => string, idKeyword?: string) => Map<string, string>}
 */
export function findRemotes(schema, read, idKeyword = '$id') {
  /** @type {Map<string, string>} */
  const remotes = new Map();
  /** @type {Links} */
  const links = { idKeyword, defined: new Set(), referred: new Set() };
  collectLinks(schema, undefined, links);
  // The loop also reaches what is added to the set on the way.
  for (const url of links.referred) {
    if (!url.startsWith(REMOTES_URL) || links.defined.has(url)) continue;
    const text = read(`remotes/${url.slice(REMOTES_URL.length)}`);
    remotes.set(url, text);
    collectLinks(JSON.parse(text), url, links);
  }
  return remotes;
}

/** @typedef {{ idKeyword: string, defined: Set<string>, referred: Set<string> }} Links */

/** @type {(value: any, outerBase: string | undefined, links: Links) => void} */
function collectLinks(value, outerBase, links) {
  if (typeof value !== 'object' || value === null) return;
  const id = resolveUrl(value[links.idKeyword], outerBase);
  if (id) links.defined.add(id);
  const base = id ?? outerBase;
  for (const keyword of REFERENCE_KEYWORDS) {
    const url = resolveUrl(value[keyword], base);
    if (url) links.referred.add(url);
  }
  for (const member of Object.values(value)) collectLinks(member, base, links);
}

/** @type {(reference: unknown, base: string | undefined) => string | undefined} Without its fragment. */
function resolveUrl(reference, base) {
  if (typeof reference !== 'string' || !URL.canParse(reference, base)) return undefined;
  return new URL(reference, base).href.split('#')[0];
}
