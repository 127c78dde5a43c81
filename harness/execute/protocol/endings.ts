import type { Problem } from '../../results/types.js';
import { printable } from '../../support/printable.js';
import { formatCount } from '../../support/words.js';
import type { Fault } from '../answer.js';
import type { Launch } from '../launch.js';
import { endOfOutput } from '../process/output-excerpt.js';
import { describeEnding, describeStartError, type Ending } from '../process/program.js';
import { type FrameReader, garbled } from './frames.js';

/** Starting is not part of any case's time, so a short case timeout does not shorten it. */
const MIN_GREETING_MS = 5000;
const GREETING_ADVICE = 'A persistent driver first prints and flushes "conform 1 <name and version>" and a line feed';

/** What is known of a persistent process once it has ended. */
export interface ClosedProcess {
  ending: Ending;
  reader: FrameReader;
  stderr: Buffer;
  /** The harness killed it because it did not greet, or did not exit, in time. */
  wasSilent: boolean;
}

export function greetingMs({ timeout }: Launch): number {
  return Math.max(timeout, MIN_GREETING_MS);
}

export function noStartProblem(launch: Launch, closed: ClosedProcess): Problem {
  const output = endOfOutput(closed.stderr);
  return { kind: 'no-start', message: explainNoGreeting(launch, closed), ...(output && { output }) };
}

/** What is wrong with the way that a process ended by itself, if anything is. */
export function faultOfEnding({ ending, reader, wasSilent }: ClosedProcess, owedAnswer: boolean): Fault | undefined {
  const { exitCode, signal } = ending;
  const crash = (when: string): Fault => ({
    kind: 'crashed',
    message: `crashed: it ${describeEnding(ending)} ${when}`,
    ...(signal ? { signal } : { exitCode }),
  });
  if (owedAnswer) return crash(reader.isMidFrame ? 'halfway through its response' : 'before answering');
  if (reader.isMidFrame) return garbled(`"${reader.unfinishedLine}" came after the response`);
  return wasSilent || exitCode === 0 ? undefined : crash('after answering');
}

function explainNoGreeting(launch: Launch, { ending, reader, stderr, wasSilent }: ClosedProcess): string {
  const fault = reader.fault ?? reader.firstLineFault;
  const { unfinishedLine } = reader;
  if (ending.startError) return describeStartError(launch, ending.startError);
  if (fault) return fault.isGraceful ? printable(fault.message) : `no greeting: ${fault.message}. ${GREETING_ADVICE}`;
  if (unfinishedLine) return `no greeting: it printed "${unfinishedLine}" and no line feed. ${GREETING_ADVICE}`;
  if (wasSilent) {
    const fix = 'If it needs longer to start, raise the timeout ("timeout" in the config, or --timeout)';
    return `no greeting within ${formatCount(greetingMs(launch))} ms. ${fix}. Otherwise see that it speaks the persistent protocol and flushes its first line`;
  }
  const explainsItself = ending.exitCode !== 0 && stderr.length > 0;
  return `no greeting: it ${describeEnding(ending)}${explainsItself ? '' : `. ${GREETING_ADVICE}`}`;
}
