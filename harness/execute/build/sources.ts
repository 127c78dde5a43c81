import { join, relative, resolve } from 'node:path';
import type { Implementation } from '../../config/config.js';
import { digest } from '../../support/digest.js';
import { ConformError, quote } from '../../support/errors.js';
import { readBytes } from '../../support/files.js';
import { matchFiles } from '../../support/globs.js';
import { fileIdentity, statOf } from '../../support/paths.js';

/** Larger sources are known by size and time instead of by content. */
const MAX_READ_BYTES = 8 * 2 ** 20;

export function sourcesDigest(implementation: Implementation): string {
  const contentOf = (file: string): string | Buffer =>
    (statOf(file)?.size ?? Infinity) > MAX_READ_BYTES ? fileIdentity(file) : readBytes(file);
  return digest(sourceFiles(implementation).flatMap((file) => [relative(implementation.cwd, file), contentOf(file)]));
}

export function sourceFiles({ name, sources, cwd, origin }: Implementation): string[] {
  return sources.flatMap((pattern) => {
    const { base, files } = matchFiles(pattern, cwd);
    if (files.length > 0) return files.map((file) => join(base, file));
    const cause = `the sources ${quote(pattern)} of ${name} match no file, so an edit would never rebuild it`;
    throw new ConformError({ ...origin, cause, fix: "Correct the glob: it is relative to the implementation's cwd." });
  });
}

/** The files that a command's words name: a script, or a program that was built. */
export function filesNamedBy(command: readonly string[], cwd: string): string[] {
  return command.map((word) => resolve(cwd, word)).filter((path) => statOf(path)?.isFile());
}
