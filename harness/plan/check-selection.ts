import type { Implementation } from '../config/implementation.js';
import { appliesTo, type Case } from '../suite/case.js';
import { ConformError, quote, throwIfAny } from '../support/errors.js';
import type { PlanOptions } from './options.js';
import { skipReason } from './support.js';

/** A run that would test nothing must not pass. */
export function checkSelection(
  implementations: readonly Implementation[],
  selected: readonly Case[],
  options: PlanOptions,
): void {
  if (selected.length === 0 || implementations.length === 0) {
    const fix = 'Give the same config, suites and --command as then, or run without --failed.';
    throw new ConformError({ cause: 'none of the last failures is among what is selected now', fix });
  }
  const idle = implementations.filter(({ name }) => !selected.some((testCase) => appliesTo(testCase, name)));
  if (idle.length === implementations.length || (options.languages && !options.lastFailures)) {
    const fix = 'Widen the filters, or look at the cases\' "packages".';
    throwIfAny(idle.map(({ name }) => ({ cause: `no selected case applies to ${quote(name)}`, fix })));
  }
  const isSkipped = (testCase: Case): boolean =>
    implementations.every((one) => skipReason(testCase, one) !== undefined);
  if (options.shard && selected.every(isSkipped)) {
    throw new ConformError({ cause: 'every selected case is skipped', fix: 'Widen the filters, or remove a "skip".' });
  }
}
