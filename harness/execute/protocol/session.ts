import { type Deliver, type Fault, ProblemError, type Request, timedOut } from '../answer.js';
import type { Launch } from '../launch.js';
import { stderrField } from '../process/output-excerpt.js';
import type { Workspace } from '../process/workspace.js';
import type { Queue } from '../queue.js';
import { Connection } from './connection.js';
import { type ClosedProcess, faultOfEnding, greetingMs, noStartProblem } from './endings.js';
import { joinShortPieces } from './frames.js';
import { type IsAskedSingly, Pipeline } from './pipeline.js';

/** What was seen when a process crashed, hung or garbled its output. The code in blame/ finds the cause. */
export interface Breakdown {
  fault: Fault;
  /** All that the process had answered, in order. */
  answered: Request[];
  unanswered: Request[];
  /** Several requests were in flight at once, so answers may have been lost in the driver's buffer. */
  wasSentAhead: boolean;
  /** The fault came only after stdin had ended. */
  isAtExit: boolean;
  /** Set when the process is silent but still running, since slow answers may only be waiting in its buffer. */
  overdue?: Session;
}

export interface SessionOptions {
  deliver: Deliver;
  isAskedSingly: IsAskedSingly;
  signal: AbortSignal | undefined;
}

/** What a session needs from its driver, and what it tells it. */
export interface SessionOwner {
  readonly launch: Launch;
  readonly workspace: Workspace;
  /** How long a process may take to exit once its stdin has ended. */
  readonly exitMs: number;
  noteGreeting(greeting: string, warnings: readonly string[]): void;
  noteExitTimeout(): void;
}

const OVERDUE_STEP_MS = 50;

/** One process of a persistent driver. It reports what happened, and blames no case. */
export class Session {
  /** Known once the process has ended. */
  stderr: Pick<Fault, 'stderr'> = {};
  /** It did not exit when its stdin ended, and was killed. */
  exitTimedOut = false;
  readonly pipeline: Pipeline;
  private readonly connection: Connection;
  private deliver: Deliver = () => {};

  constructor(private readonly driver: SessionOwner) {
    const { launch, workspace } = driver;
    this.pipeline = new Pipeline(launch, workspace);
    this.connection = new Connection(launch, workspace, (frames) => this.pipeline.accept(frames, this.deliver));
  }

  get isAlive(): boolean {
    return !this.connection.isOver;
  }

  /** Asks until the queue is empty or the process breaks down. If it did not, it can be asked again. */
  async ask(queue: Queue, { deliver, isAskedSingly, signal }: SessionOptions): Promise<Breakdown | undefined> {
    const { connection, pipeline } = this;
    this.deliver = deliver;
    await this.awaitGreeting(signal);
    do {
      const frames = connection.fault ? [] : pipeline.takeFrames(queue, isAskedSingly);
      if (frames.length > 0) connection.program.write(...joinShortPieces(frames));
      if (pipeline.waiting === 0 && !connection.isOver) return undefined;
      if (await connection.waitForEvent(pipeline.timeout, signal)) continue;
      const fault = timedOut(pipeline.timeout);
      if (pipeline.waiting > 1) return { fault, ...pipeline.progress, isAtExit: false, overdue: this };
      connection.fault = fault;
    } while (!connection.isOver);
    return this.close({ isAtExit: false });
  }

  /** Asks all that is in the queue, and then ends the process unless it has broken down. */
  async askAndEnd(queue: Queue, options: SessionOptions): Promise<Breakdown | undefined> {
    return (await this.ask(queue, options)) ?? this.end(options.signal);
  }

  /** Keeps waiting for overdue answers, and then ends the process. It has timed out if they took over `allowedMs`. */
  async awaitOverdue(allowedMs: Promise<number>, signal: AbortSignal | undefined): Promise<Breakdown | undefined> {
    const { connection, pipeline } = this;
    let limitMs = Infinity;
    const limitKnown = allowedMs.then((ms) => {
      limitMs = ms;
    });
    // Counted in steps, since the clock also runs while the harness is stopped.
    let silentMs = pipeline.timeout;
    while (pipeline.waiting > 0 && !connection.isOver && silentMs <= limitMs) {
      if (!(await connection.waitForEvent(OVERDUE_STEP_MS, signal))) silentMs += OVERDUE_STEP_MS;
    }
    await limitKnown;
    if (silentMs > limitMs) connection.fault ??= timedOut(pipeline.timeout);
    return connection.isOver ? this.close({ isAtExit: false }) : this.end(signal);
  }

  /** Ends stdin, and waits for the process to exit. */
  async end(signal: AbortSignal | undefined): Promise<Breakdown | undefined> {
    const isAtExit = !this.connection.isOver;
    this.connection.program.endInput();
    // A late error also ends a wait, so keep waiting until the process is over.
    while (!this.connection.isOver && !this.exitTimedOut) {
      this.exitTimedOut = !(await this.connection.waitForEvent(this.driver.exitMs, signal));
    }
    if (this.exitTimedOut) this.driver.noteExitTimeout();
    return this.close({ isAtExit });
  }

  private async awaitGreeting(signal: AbortSignal | undefined): Promise<void> {
    const { connection, driver } = this;
    const { reader } = connection;
    let wasSilent = false;
    if (reader.greeting === undefined) wasSilent = !(await connection.waitForEvent(greetingMs(driver.launch), signal));
    if (reader.greeting === undefined) {
      throw new ProblemError(noStartProblem(driver.launch, await this.kill(wasSilent)));
    }
    driver.noteGreeting(reader.greeting, reader.warnings);
  }

  private async close({ isAtExit }: Pick<Breakdown, 'isAtExit'>): Promise<Breakdown | undefined> {
    const closed = await this.kill(this.exitTimedOut);
    this.stderr = stderrField(closed.stderr);
    const fault = this.connection.fault ?? faultOfEnding(closed, this.pipeline.waiting > 0);
    return fault && { fault: { ...fault, ...this.stderr }, ...this.pipeline.progress, isAtExit };
  }

  private async kill(wasSilent: boolean): Promise<ClosedProcess> {
    const { reader, program } = this.connection;
    const ending = await this.connection.close();
    return { ending, reader, wasSilent, stderr: this.pipeline.discardFolders(program.stderr) };
  }
}
