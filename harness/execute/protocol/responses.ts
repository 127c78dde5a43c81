import { LINE_FEED } from '../../support/bytes.js';
import { printable } from '../../support/printable.js';
import type { Answer, Fault } from '../answer.js';
import { stderrField } from '../process/output-excerpt.js';
import type { Frame } from './frames.js';

const MAX_MESSAGE_BYTES = 500;

/** `thrower` names the code that an exception may have come from. */
export function answerOf(status: Frame['status'], body: Buffer, thrower: string): Answer {
  if (status === 'ok' || status === 'reject') return { kind: status, bytes: body };
  const { summary, rest } = splitSummary(body);
  if (status === 'unprintable') return { kind: 'ok', bytes: rest, unprintable: summary };
  const fault = { kind: 'error', isGraceful: true, ...stderrField(rest) } as const;
  if (status === 'threw') return { ...fault, message: `${thrower} threw ${summary}`, threw: true };
  return { ...fault, message: `the driver reported an error: ${summary}` };
}

/** An exception that came after its request was answered. It is not graceful, so it replaces that answer. */
export function lateFault(body: Buffer): Fault {
  const { summary, rest } = splitSummary(body);
  return { kind: 'error', message: `the library threw ${summary}`, threw: true, ...stderrField(rest) };
}

/** The first line is the summary. The rest, such as a traceback, is shown like the stderr of a crash. */
function splitSummary(body: Buffer): { summary: string; rest: Buffer } {
  const lineEnd = body.includes(LINE_FEED) ? body.indexOf(LINE_FEED) : body.length;
  const line = body.toString('utf8', 0, Math.min(lineEnd, MAX_MESSAGE_BYTES)).trimEnd();
  return { summary: printable(line) + (lineEnd > MAX_MESSAGE_BYTES ? '...' : ''), rest: body.subarray(lineEnd + 1) };
}
