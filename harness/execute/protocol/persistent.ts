import { plural } from '../../support/words.js';
import { type Answer, type Deliver, type Fault, isBreakdown, ProblemError, type Request } from '../answer.js';
import type { Driver, Launch } from '../driver.js';
import { stderrField } from '../process/output-excerpt.js';
import type { Workspace } from '../process/workspace.js';
import { type Pace, Pipeline } from './pipeline.js';
import { Queue } from './queue.js';
import { type Breakdown, runSession, type Session } from './session.js';

const LOCKSTEP: Pace = { ahead: 1, lockstep: true };
const EXIT_MS = 2000;
/** For a driver already seen not to exit. */
const SHORT_EXIT_MS = 20;

/** One process for many cases. When it breaks down, this finds the one case to blame. */
export class PersistentDriver implements Driver {
  version = '';
  readonly warnings = new Set<string>();
  private exitMs = EXIT_MS;
  private idleExit: Promise<Fault | undefined> | undefined;

  constructor(
    private readonly launch: Launch,
    private readonly workspace: Workspace,
  ) {}

  async askAlone(request: Request): Promise<Answer> {
    const answers: Answer[] = [];
    const queue = new Queue([request]);
    const { breakdown, stderr } = await this.run(queue, (_, answer) => answers.push(answer), LOCKSTEP);
    const fault = breakdown && (await this.faultOfCases(breakdown));
    const answer = fault ?? answers[0];
    if (!answer) throw new Error('A session ended with neither an answer nor a fault.');
    return { ...stderrField(stderr), ...answer };
  }

  async askMany(queue: Queue, deliver: Deliver, ahead: number): Promise<void> {
    let pace: Pace = { ahead, lockstep: ahead === 1 };
    while (queue.size > 0) {
      const { breakdown } = await this.run(queue, deliver, pace);
      if (!breakdown) continue;
      const foundCulprit = await this.investigate(breakdown, queue, deliver);
      // The next process starts with one request, which needs no search if it fails too.
      pace = { ahead: 1, lockstep: pace.lockstep || !foundCulprit };
    }
  }

  /** Gives a verdict to the guilty case, and puts the others back. Returns whether some case fails by itself. */
  private async investigate(breakdown: Breakdown, queue: Queue, deliver: Deliver): Promise<boolean> {
    const { fault, answered, unanswered } = breakdown;
    const [first] = unanswered;
    const previous = answered.at(-1);
    if (!previous && unanswered.length <= 1) {
      if (first) deliver(first, { ...fault, alone: fault });
      else if (queue.size > 0) throw problemOf('no-start', 'before any request', fault);
      return true;
    }
    // A stray print or a wrong length shows only in the frame after the guilty one.
    if (previous && fault.kind !== 'timeout' && (await this.blameIfBrokenAlone(previous, deliver))) {
      queue.putBack(unanswered);
      return true;
    }
    if (!first) return this.investigateExit(breakdown, deliver);
    if (unanswered.length > 1) return this.investigateBatch(breakdown, first, queue, deliver);
    await this.blame(first, fault, deliver);
    return true;
  }

  /** Answers may have been lost in the driver's buffer, so any of the unanswered cases may be guilty. */
  private async investigateBatch(
    { fault, unanswered }: Breakdown,
    first: Request,
    queue: Queue,
    deliver: Deliver,
  ): Promise<boolean> {
    const suspects = new Queue(unanswered);
    const { breakdown, busyMs } = await this.run(suspects, deliver, LOCKSTEP);
    queue.putBack(suspects.takeAll());
    if (breakdown && (await this.faultOfCases(breakdown))) return this.investigate(breakdown, queue, deliver);
    // Slow cases that wait in one buffer look like a hang, and are none.
    if (fault.kind === 'timeout' && busyMs > (first.question.timeout ?? this.launch.timeout) / 10) return false;
    const message = `${fault.message} (with ${plural(unanswered.length - 1, 'later case')} sent ahead)`;
    await this.blame(first, { ...fault, message }, deliver);
    return false;
  }

  /** Every case was answered, but the process ended badly, as under a leak checker. Halving finds the case. */
  private async investigateExit(breakdown: Breakdown, deliver: Deliver): Promise<boolean> {
    if (!(await this.faultOfCases(breakdown))) return true;
    let suspects = breakdown.answered;
    while (suspects.length > 1) {
      const half = suspects.slice(0, suspects.length >> 1);
      const session = await this.run(new Queue(half), () => {}, { ahead: 2, lockstep: false });
      suspects = session.breakdown ? half : suspects.slice(half.length);
    }
    if (suspects[0] && (await this.blameIfBrokenAlone(suspects[0], deliver))) return true;
    throw problemOf('bad-exit', 'no case does this alone, so state is leaking between cases', breakdown.fault);
  }

  private async blame(request: Request, fault: Fault, deliver: Deliver): Promise<void> {
    const alone = await this.askAlone(request);
    deliver(request, { ...(isBreakdown(alone) ? alone : fault), alone });
  }

  private async blameIfBrokenAlone(request: Request, deliver: Deliver): Promise<boolean> {
    const alone = await this.askAlone(request);
    if (!isBreakdown(alone)) return false;
    deliver(request, { ...alone, alone });
    return true;
  }

  /** The breakdown's fault, unless the driver ends that way even when it is asked nothing. */
  private async faultOfCases({ fault, answered, unanswered }: Breakdown): Promise<Fault | undefined> {
    if (unanswered.length > 0 || answered.length === 0) return fault;
    this.idleExit ??= this.run(new Queue([]), () => {}, LOCKSTEP).then(({ breakdown }) => breakdown?.fault);
    const habit = await this.idleExit;
    if (habit?.message !== fault.message) return fault;
    this.warnings.add(`${this.launch.name} ends badly whatever it is asked (${fault.message}). It should exit 0.`);
    return undefined;
  }

  private async run(queue: Queue, deliver: Deliver, pace: Pace): Promise<Session> {
    const { launch, workspace } = this;
    const pipeline = new Pipeline(queue, deliver, { ...pace, defaultTimeout: launch.timeout, workspace });
    const session = await runSession(launch, workspace, pipeline, this.exitMs);
    this.version = session.version;
    if (session.lingered) {
      this.exitMs = SHORT_EXIT_MS;
      this.warnings.add(`${launch.name} did not exit when its stdin ended, and was killed.`);
    }
    return session;
  }
}

function problemOf(kind: 'no-start' | 'bad-exit', remark: string, { message, stderr }: Fault): ProblemError {
  return new ProblemError({ kind, message: `${message} (${remark})`, ...(stderr && { output: stderr }) });
}
