import type { Implementation } from '../config/config.js';
import type { Plan } from '../plan/plan.js';
import { ConformError } from '../support/errors.js';

export interface UpdateSource {
  /** The implementation whose answers are written. */
  source: Implementation;
  /** An expectation that this one passes is kept, whatever the source answers. */
  secondOpinion?: Implementation | undefined;
}

/**
 * The implementation that --update believes. A flag that names one settles it. Otherwise a run of one implementation
 * may mean that one or the reference, so neither overwrites what the other passes.
 */
export function chooseSource({ implementations, reference, config, options }: Plan, isNamed: boolean): UpdateSource {
  const only = implementations.length === 1 ? implementations[0] : undefined;
  // --failed also leaves one implementation, but that is the one most likely to be wrong.
  const isSelected = new Set(options.languages).size === 1 || (isNamed && options.languages === undefined);
  if (only && isSelected) return { source: only, secondOpinion: isNamed || only === reference ? undefined : reference };
  if (reference) return { source: reference, secondOpinion: only === reference ? undefined : only };
  if (only && config.implementations.length === 1) return { source: only };
  const fix = 'Name one with --lang, or set "reference" in the config.';
  throw new ConformError({ cause: '--update does not know which implementation to believe', fix });
}
