import { printable } from '../../support/printable.js';
import { formatCount } from '../../support/words.js';
import { type Fault, ProblemError, type Request } from '../answer.js';
import type { Launch } from '../driver.js';
import { Deadline } from '../process/deadline.js';
import { endOfOutput, stderrField } from '../process/output-excerpt.js';
import { describeEnding, describeStartError, type Ending, Program } from '../process/program.js';
import type { Workspace } from '../process/workspace.js';
import { timedOut } from './faults.js';
import { FrameReader, garbled } from './frames.js';
import type { Pipeline } from './pipeline.js';

/** What became of one persistent process. */
export interface Session {
  version: string;
  stderr: Buffer;
  /** From the greeting to the last answer. */
  busyMs: number;
  /** It did not exit when its stdin ended, and was killed. */
  lingered: boolean;
  breakdown?: Breakdown;
}

export interface Breakdown {
  fault: Fault;
  answered: Request[];
  /** Empty when the fault came after the last answer. */
  unanswered: Request[];
}

/** Starting is not part of any case's time, so a short case timeout does not shorten it. */
const MIN_GREETING_MS = 5000;

/** Runs one process until the pipeline is empty or the process breaks down. It has `exitMs` to exit at the end. */
export async function runSession(
  launch: Launch,
  workspace: Workspace,
  pipeline: Pipeline,
  exitMs: number,
): Promise<Session> {
  const reader = new FrameReader(launch.maxOutput);
  const greetingMs = Math.max(launch.timeout, MIN_GREETING_MS);
  let phase = 'greeting' as 'greeting' | 'asking' | 'closing';
  let fault: Fault | undefined;
  let thrown: { error: unknown } | undefined;
  let lingered = false;
  let greetedAt = 0;
  let busyMs = 0;

  const abandon = (reason: Fault | undefined): void => {
    fault ??= reason;
    deadline.clear();
    program.kill();
  };
  const deadline = new Deadline(() => {
    if (program.exited) return;
    lingered = phase === 'closing';
    abandon(lingered ? undefined : timedOut(phase === 'greeting' ? greetingMs : pipeline.timeout));
  }).set(greetingMs);

  const advance = (chunk: Buffer): void => {
    const frames = reader.read(chunk);
    const justGreeted = phase === 'greeting' && reader.greeting !== undefined;
    if (justGreeted) [phase, greetedAt] = ['asking', performance.now()];
    const broken = (frames.length > 0 ? pipeline.accept(frames) : undefined) ?? reader.fault;
    if (broken) abandon(broken);
    if (broken || phase !== 'asking' || !(justGreeted || frames.length > 0)) return;
    const next = pipeline.nextFrames();
    if (next) program.write(next);
    if (pipeline.waiting === 0) {
      [phase, busyMs] = ['closing', performance.now() - greetedAt];
      program.endInput();
    }
    deadline.set(pipeline.waiting === 0 ? exitMs : pipeline.timeout);
  };
  const program = new Program(launch, { args: [], stdin: 'pipe' }, workspace, (chunk) => {
    try {
      if (!fault && !thrown && !workspace.stopped) advance(chunk);
    } catch (error) {
      thrown = { error };
      abandon(undefined);
    }
  });

  const ending = await program.ended;
  deadline.clear();
  if (thrown) throw thrown.error;
  workspace.assertRunning();
  const { unanswered, stderr } = pipeline.abandon(program.stderr);
  if (reader.greeting === undefined) {
    const message = explainNoGreeting(launch, ending, fault ?? reader.unfinishedLine, greetingMs);
    throw new ProblemError({ kind: 'no-start', message, ...(stderr.length > 0 && { output: endOfOutput(stderr) }) });
  }
  fault ??= faultAtEnd(ending, reader, { awaited: unanswered.length > 0, lingered });
  const breakdown = fault && { fault: { ...fault, ...stderrField(stderr) }, answered: pipeline.answered, unanswered };
  return { version: printable(reader.greeting.trim()), stderr, busyMs, lingered, ...(breakdown && { breakdown }) };
}

function faultAtEnd(
  ending: Ending,
  reader: FrameReader,
  end: { awaited: boolean; lingered: boolean },
): Fault | undefined {
  const crash = (when: string): Fault => ({
    kind: 'crashed',
    message: `crashed: it ${describeEnding(ending)} ${when}`,
    ...ending,
  });
  if (end.awaited) return crash(reader.isMidFrame ? 'halfway through its response' : 'before answering');
  if (reader.isMidFrame) return garbled(`"${reader.unfinishedLine}" came after the response`);
  return end.lingered || ending.exitCode === 0 ? undefined : crash('after answering');
}

function explainNoGreeting(launch: Launch, ending: Ending, seen: Fault | string, greetingMs: number): string {
  if (ending.startError) return describeStartError(launch, ending.startError);
  const fix = 'A persistent driver first prints and flushes "conform 1 <name and version>" and a line feed';
  if (typeof seen === 'string')
    return `no greeting: it ${seen && `printed "${seen}" and `}${describeEnding(ending)}. ${fix}`;
  return `no greeting${seen.kind === 'timeout' ? ` within ${formatCount(greetingMs)} ms` : `: ${seen.message}`}. ${fix}`;
}
