import { loadConfig } from '../config/load.js';
import { DEFAULT_PRESET, presetFile } from '../config/presets.js';
import { hasCustomImplementation } from '../plan/custom-implementation.js';
import type { Plan } from '../plan/plan.js';
import { loadSources } from '../suite/load.js';

/**
 * With no config, the user's own program and suite may be of any format. They are fuzzed with the default preset's
 * reference and generator only if the suite needs a reference, or uses one of the preset's keys.
 */
export function withoutUnrelatedPreset(plan: Plan): Plan {
  const { config, options, loaded } = plan;
  const isNamed = options.config !== undefined || options.preset !== undefined;
  const isFallback = !isNamed && config.file === presetFile(DEFAULT_PRESET);
  if (!isFallback || !hasCustomImplementation(options) || !options.suites?.length) return plan;
  if (loaded.cases.some(({ expectation }) => expectation.kind === 'reference')) return plan;

  const presetKeys = new Set(loadSources(loadConfig(config.file).suites).cases.map(({ key }) => key));
  if (loaded.cases.some(({ key }) => key !== undefined && presetKeys.has(key))) return plan;
  return { ...plan, reference: undefined, config: { ...config, reference: undefined, generator: undefined } };
}
