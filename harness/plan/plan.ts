import type { Host } from '../execute/process/host.js';
import type { KnownFailures } from '../known-failures/read.js';
import type { RunInfo } from '../results/types.js';
import { digest } from '../support/digest.js';
import { blamingBrokenSuites } from './broken-suites.js';
import { checkSelection } from './check-selection.js';
import { variableWarnings } from './check-variables.js';
import { loadKnownFailures, positionWarnings } from './known-failures.js';
import { readMessages } from './messages.js';
import type { PlanOptions } from './options.js';
import { type SelectedImplementations, selectImplementations } from './select-implementations.js';
import { type Selection, selectCases } from './selection.js';

/** All that a run will do, read and checked before any process starts. */
export interface Plan
  extends SelectedImplementations,
    Pick<Selection, 'config' | 'options' | 'defaultPreset' | 'loaded' | 'cases' | 'positions' | 'warnings'> {
  host: Host;
  selection: RunInfo['selection'];
  known: KnownFailures | undefined;
  /** What refusals must contain, by implementation and then by case id. */
  messages: Map<string, Map<string, string>>;
}

export function planRun(given: PlanOptions, host: Host): Plan {
  const selection = selectCases(given, host);
  const { config, options, defaultPreset, loaded, selected, cases, positions } = selection;
  const { implementations, reference } = selectImplementations(config, options, selection.custom);
  const known = loadKnownFailures(selection);
  const messages: Plan['messages'] = new Map();
  for (const { name, messages: file } of implementations) {
    if (file === undefined) continue;
    const texts = blamingBrokenSuites(loaded, () => readMessages(file, loaded.cases, loaded.aliases));
    messages.set(name, texts);
  }
  checkSelection(implementations, selected, options);

  const selectedIds = selected.length === loaded.cases.length ? '' : selected.map(({ id }) => id).join('\n');
  return {
    config,
    options,
    host,
    defaultPreset,
    implementations,
    reference,
    loaded,
    cases,
    positions,
    selection: { digest: digest([loaded.digest, selectedIds]), cases: selected.length },
    known,
    messages,
    warnings: [
      ...selection.warnings,
      ...(known ? positionWarnings(known, implementations, loaded) : []),
      ...implementations.flatMap(variableWarnings),
    ],
  };
}
