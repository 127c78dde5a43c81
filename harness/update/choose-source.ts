import type { Implementation } from '../config/config.js';
import type { Plan } from '../plan/plan.js';
import { ConformError } from '../support/errors.js';

/**
 * The implementation that --update believes. Only naming one overrules the reference: --failed and PACKAGES also
 * leave a single implementation, but that is the one most likely to be wrong.
 */
export function chooseSource({ implementations, reference, config, options }: Plan, isNamed: boolean): Implementation {
  const isOneNamed = isNamed && new Set(options.languages).size <= 1;
  const isOnlyOne = !reference && config.implementations.length === 1;
  const source = isOneNamed || isOnlyOne ? implementations[0] : reference;
  if (source) return source;
  const fix = 'Name one with --lang, or set "reference" in the config.';
  throw new ConformError({ cause: '--update does not know which implementation to believe', fix });
}
