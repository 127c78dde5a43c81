import { quote } from './errors.js';

/** A colon would name a hidden stream, a last dot or space is dropped, and CON is the console. */
const NOT_ON_WINDOWS = /[<>:"|?*\\\x00-\x1f]|[. ](\/|$)|(^|\/)(con|prn|aux|nul|com\d|lpt\d)(\.[^/]*)?(\/|$)/i;

/** Why this system cannot hold these relative paths in one folder, if it cannot. */
export function whyUnwritable(paths: readonly string[], platform = process.platform): string | undefined {
  if (platform !== 'win32' && platform !== 'darwin') return undefined;
  const forbidden = platform === 'win32' ? paths.find((path) => NOT_ON_WINDOWS.test(path)) : undefined;
  if (forbidden !== undefined) return `Windows cannot name a file ${quote(forbidden)}`;
  const folded = paths.map((path) => path.normalize().toLowerCase());
  const clash = paths.find((_, index) => folded.indexOf(folded[index] ?? '') < index);
  return clash && `this system cannot tell ${quote(clash)} from another file of the case`;
}
