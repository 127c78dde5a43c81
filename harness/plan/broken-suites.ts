// A half-written suite file need not stop a run whose filters rule out every case that it could hold.
import { ID_SEPARATOR } from '../results/tally.js';
import type { Suites } from '../suite/load.js';
import { toSlashes } from '../support/paths.js';
import { decodeText } from '../support/text-file.js';
import type { SuiteOptions } from './options.js';

/** Whether --case and --grep could select a case of this file, once its mistakes are mended. */
export function mayHoldNamedCase(
  file: string,
  { contents, idRoots }: Suites,
  { ids, grep = '' }: SuiteOptions,
): boolean {
  const bytes = contents.get(file);
  const decoded = bytes && decodeText(bytes, file);
  if (!decoded || decoded.errors.length > 0) return true;

  const labels = idRoots.filter((root) => file.startsWith(root)).map((root) => toSlashes(file.slice(root.length)));
  if (ids && !ids.some((id) => labels.some((label) => id.startsWith(label + ID_SEPARATOR)))) return false;
  // An id adds only separators and a bracketed number to what is written in the file.
  const pieces = grep.split(/[>()]/).map((piece) => piece.trim());
  const isWritten = (piece: string): boolean => [decoded.text, ...labels].some((text) => text.includes(piece));
  return pieces.filter((piece) => /\D/.test(piece)).every(isWritten);
}
