import type { Implementation } from '../config/implementation.js';
import type { Host } from '../execute/process/host.js';
import { checkCustomOptions, customImplementation, hasCustomImplementation } from '../plan/custom-implementation.js';
import type { PlanOptions } from '../plan/options.js';
import { type Plan, planRun } from '../plan/plan.js';
import { selectImplementations } from '../plan/select-implementations.js';
import { chooseConfig } from '../plan/selection.js';
import { loadSources } from '../suite/load.js';

/** The suites say which keys there are, and how answers are compared. Unlike a run, `ask` can do without them. */
export function planAsk(options: PlanOptions, host: Host): Plan {
  const { config, defaultPreset } = chooseConfig(options);
  // With no config, the user's own program has nothing to do with the default preset.
  const isUnrelated = defaultPreset !== undefined && hasCustomImplementation(options);
  if (config.suites.length > 0 && !isUnrelated) return planRun(options, host);

  checkCustomOptions(options, host);
  const own = isUnrelated
    ? { ...config, title: undefined, suites: [], implementations: [], reference: undefined }
    : config;
  return {
    ...selectImplementations(own, options, customImplementation(own, options)),
    config: own,
    options,
    host,
    defaultPreset: undefined,
    loaded: { ...loadSources([]), named: [], addedPaths: [], askedKeys: [] },
    cases: [],
    positions: undefined,
    selection: { digest: '', cases: 0 },
    known: undefined,
    messages: new Map(),
    warnings: [],
  };
}

/** The implementation whose answer a saved case expects. It need not be among those that are selected. */
export function expectedImplementation(plan: Plan, name: string | undefined): Implementation | undefined {
  if (name === undefined) return plan.reference;
  const selected = plan.implementations.find((one) => one.name === name);
  return (
    selected ?? selectImplementations(plan.config, { ...plan.options, languages: [name] }, undefined).implementations[0]
  );
}
