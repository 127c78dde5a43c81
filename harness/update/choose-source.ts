import type { Implementation } from '../config/implementation.js';
import type { Plan } from '../plan/plan.js';
import { ConformError } from '../support/errors.js';

export interface UpdateSource {
  /** The implementation whose answers are written. */
  source: Implementation;
  /** An expectation that this one passes is kept, whatever the source answers. */
  secondOpinion?: Implementation | undefined;
}

/**
 * The implementation whose answers --update writes. `isNamedByFlag` is false when only PACKAGES selects it. A run of one
 * implementation may then mean that one or the reference, so neither overwrites what the other passes.
 */
export function chooseSource(plan: Plan, isNamedByFlag: boolean): UpdateSource {
  const { implementations, reference, config, options } = plan;
  const only = implementations.length === 1 ? implementations[0] : undefined;
  // --failed may also leave one implementation, but that one is the most likely to be wrong.
  const isChosenByUser = options.languages ? new Set(options.languages).size === 1 : isNamedByFlag;
  if (only && only === reference) return { source: only };
  if (only && isChosenByUser) return { source: only, secondOpinion: isNamedByFlag ? undefined : reference };
  if (reference) return { source: reference, secondOpinion: only };
  if (only && config.implementations.length === 1) return { source: only };
  const fix = 'Name one with --lang, or set "reference" in the config.';
  throw new ConformError({ cause: '--update does not know whose answers to write', fix });
}
