import { isUtf8 } from 'node:buffer';
import { closeSync } from 'node:fs';
import { errorCode } from '../../support/errors.js';
import { type Answer, type Fault, ProblemError, type Request } from '../answer.js';
import type { Driver, Launch } from '../driver.js';
import { Deadline } from '../process/deadline.js';
import { stderrField } from '../process/output-excerpt.js';
import { describeEnding, describeStartError, Program } from '../process/program.js';
import type { Workspace } from '../process/workspace.js';
import { type CaseFolder, hideFolder, openCaseFolder } from './case-folder.js';
import { timedOut, tooMuchOutput } from './faults.js';

/** One process per case: the input on stdin, the answer on stdout. */
export class OneshotDriver implements Driver {
  readonly version = '';
  readonly warnings = new Set<string>();

  constructor(
    private readonly launch: Launch,
    private readonly workspace: Workspace,
  ) {}

  async askAlone(request: Request): Promise<Answer> {
    const folder = openCaseFolder(request.question, this.workspace);
    try {
      return await this.ask(request, folder);
    } finally {
      folder?.discard();
    }
  }

  private async ask({ question }: Request, folder: CaseFolder | undefined): Promise<Answer> {
    const { launch, workspace } = this;
    const key = launch.keyArgument && question.key !== undefined ? [Buffer.from(question.key)] : [];
    const args = [...key, ...(folder ?? question).args];
    if (args.some((arg) => arg.includes(0) || !isUtf8(arg))) {
      return { kind: 'error', message: 'a command line cannot carry NUL or bytes that are not UTF-8', orderly: true };
    }

    const chunks: Buffer[] = [];
    let outputBytes = 0;
    let fault: Fault | undefined;
    const abandon = (reason: Fault): void => {
      fault ??= reason;
      chunks.length = 0;
      program.kill();
    };
    workspace.assertRunning();
    // A file, because Node's pipes are sockets, which a program cannot open as /dev/stdin.
    const stdin = question.input.length > 0 ? workspace.folders.openNameless(question.input) : 'ignore';
    const program = new Program(launch, { args: args.map(String), stdin }, workspace, (chunk) => {
      outputBytes += chunk.length;
      if (outputBytes > launch.maxOutput) abandon(tooMuchOutput(launch.maxOutput));
      else chunks.push(chunk);
    });
    const timeout = question.timeout ?? launch.timeout;
    const deadline = new Deadline(() => program.exited || abandon(timedOut(timeout))).set(timeout);
    if (stdin !== 'ignore') closeSync(stdin);
    const { startError, ...ending } = await program.ended;
    deadline.clear();
    workspace.assertRunning();

    if (startError) {
      const message = describeStartError(launch, startError);
      if (errorCode(startError) === 'E2BIG') return { kind: 'error', message, orderly: true };
      throw new ProblemError({ kind: 'no-start', message });
    }
    const stderr = hideFolder(program.stderr, folder);
    if (fault) return { ...fault, ...stderrField(stderr) };
    if (launch.rejectExitCodes.includes(ending.exitCode ?? 0)) return { kind: 'reject', bytes: stderr };
    if (ending.exitCode === 0)
      return { kind: 'ok', bytes: hideFolder(Buffer.concat(chunks), folder), ...stderrField(stderr) };
    return { kind: 'crashed', message: `crashed: it ${describeEnding(ending)}`, ...ending, ...stderrField(stderr) };
  }
}
