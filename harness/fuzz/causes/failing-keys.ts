import type { Case } from '../../suite/case.js';
import { type RetryContext, retry } from '../shrinking/retry.js';
import type { Cause } from './cause.js';

/** Tries the shrunk input of a cause under the key of each case. Gives the keys under which it fails in the same way. */
export async function findFailingKeys(
  { failure, needsIsolation }: Cause,
  cases: readonly Case[],
  context: RetryContext,
): Promise<Set<string | undefined>> {
  const { testCase } = failure;
  const compareByKey = new Map(cases.map(({ key, compare }) => [key, compare]));
  compareByKey.delete(testCase.key);
  const copies = [...compareByKey].map(([key, compare]) => ({ ...testCase, key, compare }));
  // The input may mean nothing under another key, so what else goes wrong there is left for the search to find.
  const results = await retry(failure, copies, { ...context, onOtherFailure: () => {} }, needsIsolation);
  return new Set([testCase.key, ...results.flatMap((result) => (result ? [result.testCase.key] : []))]);
}
