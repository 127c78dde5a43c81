import { onTestFinished } from 'vitest';
import { createJudge } from '../../harness/judge/judge.js';
import { project } from '../support/project.js';

export const CASE = { id: 'a.tce > G > c', key: 'k', input: Buffer.from('in'), timeout: undefined };

export const ok = (text) => ({ kind: 'ok', bytes: Buffer.from(text) });
export const refusal = (text) => ({ kind: 'reject', bytes: Buffer.from(text) });
export const output = (text) => ({ kind: 'output', bytes: Buffer.from(text) });

/** A judge for a compare mode, or for a module with this source. */
export async function judgeWith(source, name = 'compare.mjs', surroundings = {}) {
  const compare = /^[a-z-]+$/.test(source) ? source : project({ [name]: source }).path(name);
  const judge = await createJudge([{ compare, expectation: output('') }], surroundings);
  onTestFinished(judge.close);
  const outcome = async (expected, actual, more = {}) =>
    judge({ ...CASE, compare, expectation: output(expected), ...more }, ok(actual));
  const statuses = (...pairs) => Promise.all(pairs.map(async (pair) => (await outcome(...pair)).status));
  return { judge, outcome, statuses };
}
