import { replaceInBytes } from '../../support/bytes.js';

/** A name in a Windows path, as far as it can be told from the text after it. */
const PLAIN_NAME = String.raw`[^\x00-\x20\\/"'<>|:*?]+`;

/**
 * Replaces a temporary path with a placeholder, also where a program has spelt it another way. On Windows the rest of
 * the path gets slashes; `pathsBelow` tell which names with spaces belong to it.
 */
export function hidePath(
  bytes: Buffer,
  path: string,
  placeholder: string,
  pathsBelow: readonly string[] = [],
  isWindows = process.platform === 'win32',
): Buffer {
  if (!isWindows) {
    return spellingsOf(path).reduce((rest, spelling) => replaceInBytes(rest, spelling, placeholder), bytes);
  }
  const known = pathsBelow.flatMap((below) => below.split(/[\\/]/)).filter(Boolean);
  const name = [...known.sort((a, b) => b.length - a.length).map(literal), PLAIN_NAME].join('|');
  let text = bytes.toString('latin1');
  for (const spelling of new Set([path, path.replaceAll('\\', '/')].flatMap(spellingsOf))) {
    const separator = separatorOf(spelling, path);
    const pattern = new RegExp(
      `${literal(spelling)}((?:(?:${literal(separator)}|/)(?:${name})(?:${PLAIN_NAME})?)*)`,
      'gi',
    );
    text = text.replace(pattern, (_, below: string) => placeholder + below.replaceAll(separator, '/'));
  }
  return Buffer.from(text, 'latin1');
}

/** The path itself, and its forms in JSON: plain, ASCII only (Python), and with escaped slashes (PHP). */
function spellingsOf(path: string): string[] {
  const json = JSON.stringify(path).slice(1, -1);
  const ascii = json.replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  return [...new Set([path, json, ascii, ascii.replaceAll('/', '\\/')])];
}

/** In JSON a single backslash starts an escape, and so ends the path. */
function separatorOf(spelling: string, path: string): string {
  if (spelling.includes('/')) return '/';
  return spelling === path ? '\\' : '\\\\';
}

/** A pattern for the UTF-8 of this text, in bytes that were read as Latin-1. */
function literal(text: string): string {
  return Buffer.from(text)
    .toString('latin1')
    .replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
}
