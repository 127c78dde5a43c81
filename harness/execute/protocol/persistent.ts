import { printable } from '../../support/printable.js';
import type { Fault } from '../answer.js';
import type { Launch } from '../launch.js';
import type { Workspace } from '../process/workspace.js';
import { Queue } from '../queue.js';
import { Session, type SessionOwner } from './session.js';

const EXIT_MS = 2000;
/** A function's driver first finishes the work that was left running, and Python waits for its threads. */
const FUNCTION_EXIT_MS = 14_000;
/** After this many of its processes have failed to exit, a driver is given only `SHORT_EXIT_MS`. */
const MAX_EXIT_TIMEOUTS = 3;
const SHORT_EXIT_MS = 20;

/** A program that answers many cases in one process. It starts sessions, and keeps what they learn about it. */
export class PersistentDriver implements SessionOwner {
  version = '';
  readonly warnings = new Set<string>();
  private exitTimeouts = 0;
  private idleExit: Promise<Fault | undefined> | undefined;

  constructor(
    readonly launch: Launch,
    readonly workspace: Workspace,
  ) {}

  /** Whether a process is given the time that it may need to exit. */
  get awaitsExit(): boolean {
    return this.exitTimeouts < MAX_EXIT_TIMEOUTS;
  }

  get exitMs(): number {
    if (!this.awaitsExit) return SHORT_EXIT_MS;
    return this.launch.call ? FUNCTION_EXIT_MS : EXIT_MS;
  }

  start(): Session {
    return new Session(this);
  }

  /** What goes wrong in a process that is asked nothing. It is tried once. */
  idleFault(): Promise<Fault | undefined> {
    this.idleExit ??= this.runIdle();
    return this.idleExit;
  }

  noteGreeting(greeting: string, warnings: readonly string[]): void {
    this.version = printable(greeting.trim());
    for (const warning of warnings) this.warnings.add(printable(`${this.launch.name} ${warning}`));
  }

  noteExitTimeout(): void {
    this.exitTimeouts++;
    this.warnings.add(`${this.launch.name} did not exit when its stdin ended, and was killed.`);
  }

  private async runIdle(): Promise<Fault | undefined> {
    const options = { deliver: () => {}, isAskedSingly: () => true, signal: undefined };
    const breakdown = await this.start().askAndEnd(new Queue([]), options);
    return breakdown?.fault;
  }
}
