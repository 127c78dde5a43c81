import { formatBytes, formatCount } from '../../support/words.js';
import type { Fault } from '../answer.js';

export function timedOut(timeout: number): Fault {
  return { kind: 'timeout', message: `timed out: no answer within ${formatCount(timeout)} ms` };
}

export function tooMuchOutput(maxOutput: number): Fault {
  return { kind: 'error', message: `too much output: an answer may have at most ${formatBytes(maxOutput)}` };
}
