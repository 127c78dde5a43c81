// What the reports call a format and a library.
import { CUSTOM_NAME, type ImplementationResult, type Results } from '../../results/types.js';
import { printable } from '../../support/printable.js';
import { clip } from './escapes.js';

const MAX_NAME_LENGTH = 60;

/** The config's title, which is printable. */
export function formatName({ run }: Pick<Results, 'run'>): string | undefined {
  return run?.title && clip(printable(run.title), MAX_NAME_LENGTH);
}

/**
 * The name for a column or a badge. An implementation from the command line has no name of its own, so it gets that of
 * its library, if it gave one before its version number.
 */
export function displayName({ name, version }: Pick<ImplementationResult, 'name' | 'version'>): string {
  if (name !== CUSTOM_NAME) return name;
  const [library = ''] = version.split(/(?:^|[ @])(?:v?\d[\d.]*(?![a-z])|\()/i);
  return clip(library.trim(), MAX_NAME_LENGTH) || name;
}
