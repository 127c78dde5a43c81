import type { Fault } from '../answer.js';
import type { Launch } from '../launch.js';
import { Deadline } from '../process/deadline.js';
import { type Ending, Program } from '../process/program.js';
import { Stopped, type Workspace } from '../process/workspace.js';
import { type Frame, FrameReader, MARK_ENV } from './frames.js';

/** A persistent process as a source of frames that can be awaited. */
export class Connection {
  readonly reader: FrameReader;
  readonly program: Program;
  /** Why the harness killed it. */
  fault: Fault | undefined;
  private ending: Ending | undefined;
  private thrown: { error: unknown } | undefined;
  private wake: (hasEvent: boolean) => void = () => {};

  /** `onFrames` returns a fault if the frames show one. */
  constructor(
    launch: Launch,
    private readonly workspace: Workspace,
    private readonly onFrames: (frames: readonly Frame[]) => Fault | undefined,
  ) {
    this.reader = new FrameReader(launch.maxOutput, (printed) => this.program.addToStderr(printed));
    const marked = { ...launch, env: { ...launch.env, ...MARK_ENV } };
    this.program = new Program(marked, { args: [], stdin: 'pipe' }, workspace, (chunk) => this.read(chunk));
    this.program.ended.then((ending) => {
      this.ending = ending;
      this.wake(true);
    });
  }

  /** It has ended, or is being killed. */
  get isOver(): boolean {
    return Boolean(this.ending ?? this.fault ?? this.thrown);
  }

  /** Waits for a greeting, a response or the end. False when `ms` pass without one. */
  async waitForEvent(ms: number, signal: AbortSignal | undefined): Promise<boolean> {
    if (this.isOver) return true;
    const abort = (): void => this.fail(new Stopped());
    // A process that has exited has not timed out: its last output is still on its way.
    const deadline = new Deadline(() => {
      if (!this.program.exited) this.wake(false);
    }).set(ms);
    signal?.addEventListener('abort', abort);
    const hasEvent = await new Promise<boolean>((resolve) => {
      this.wake = resolve;
      if (signal?.aborted) abort();
    });
    signal?.removeEventListener('abort', abort);
    deadline.clear();
    return hasEvent;
  }

  /** Kills the process if it still runs. Throws `Stopped` if the run was stopped meanwhile. */
  async close(): Promise<Ending> {
    if (!this.ending) this.program.kill();
    const ending = await this.program.ended;
    if (this.thrown) throw this.thrown.error;
    this.workspace.assertRunning();
    return ending;
  }

  private read(chunk: Buffer): void {
    if (this.fault || this.thrown || this.workspace.stopped) return;
    try {
      const hadGreeted = this.reader.greeting !== undefined;
      const frames = this.reader.read(chunk);
      const faultInFrames = frames.length > 0 ? this.onFrames(frames) : undefined;
      this.fault = faultInFrames ?? this.reader.fault;
      if (this.fault) this.program.kill();
      const hasJustGreeted = !hadGreeted && this.reader.greeting !== undefined;
      if (this.fault || hasJustGreeted || frames.length > 0) this.wake(true);
    } catch (error) {
      this.fail(error);
    }
  }

  private fail(error: unknown): void {
    this.thrown ??= { error };
    this.program.kill();
    this.wake(true);
  }
}
