import type { Implementation } from '../../config/config.js';
import { ConformError } from '../../support/errors.js';
import type { Place } from '../process/find-program.js';

/** The command that starts an implementation: its own, or that of our driver for its function. */
export function functionCommand({ command, call, origin }: Implementation, _place: Place): string[] {
  if (!call) return command;
  throw new ConformError({ ...origin, cause: `no driver calls ${call.language} functions`, fix: 'Give a command.' });
}

/** The local files that an implementation's function is loaded from. */
export function functionSources(_implementation: Implementation, _place: Place): string[] {
  return [];
}
