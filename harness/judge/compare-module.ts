import { withoutFinalLineFeeds } from '../support/bytes.js';
import { ConformError, reasonOf } from '../support/errors.js';
import { displayPath } from '../support/paths.js';
import { printable } from '../support/printable.js';
import { importDefault } from '../support/user-module.js';
import { diffBytes } from './diff.js';
import type { Mismatch } from './mismatch.js';

export type Comparator = (expected: Buffer, actual: Buffer) => Promise<Mismatch | undefined>;

const JUDGING_TIMEOUT_MS = 30_000;

/** Loads a user's comparator. Only `true` passes: a forgotten `return` must not turn a run green. */
export async function loadComparator(file: string): Promise<Comparator> {
  const compare = await importDefault(file, 'comparator');
  if (typeof compare !== 'function') {
    const fix = 'Write: export default (expected, actual) => expected === actual;';
    throw new ConformError({ file, cause: "the comparator's default export is not a function", fix });
  }
  const name = displayPath(file);
  return async (expected, actual) => {
    let timer: NodeJS.Timeout | undefined;
    let message: string;
    try {
      const verdict: unknown = await Promise.race([
        compare(expected.toString(), actual.toString(), { expected, actual }),
        new Promise((resolve) => {
          timer = setTimeout(resolve, JUDGING_TIMEOUT_MS, `${name} gave no verdict in time`);
        }),
      ]);
      if (verdict === true) return undefined;
      if (verdict === false) message = `wrong answer, by ${name}`;
      else if (typeof verdict === 'string') message = `wrong answer: ${verdict}`;
      else message = `${name} must return true, false or a message, but returned ${typeof verdict}`;
    } catch (error) {
      message = `${name} threw: ${reasonOf(error)}`;
    } finally {
      clearTimeout(timer);
    }
    const diff = diffBytes(withoutFinalLineFeeds(expected), withoutFinalLineFeeds(actual));
    return { message: printable(message.slice(0, 500)), diff };
  };
}
