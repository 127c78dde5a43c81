import type { Question } from '../../suite/case.js';
import { errorCode } from '../../support/errors.js';
import { type Answer, type Fault, ProblemError, type Request, timedOut, tooMuchOutput } from '../answer.js';
import type { Driver } from '../driver.js';
import type { Launch } from '../launch.js';
import { Deadline } from '../process/deadline.js';
import { stderrField } from '../process/output-excerpt.js';
import { describeEnding, describeStartError, type Ending } from '../process/program.js';
import { ProgramStarter } from '../process/program-starter.js';
import { Stopped, type Workspace } from '../process/workspace.js';
import { type CaseFolder, hideFolder, openCaseFolder } from './case-folder.js';
import { whyUnpassable } from './oneshot-arguments.js';
import { takesInputFile, withInputFile } from './oneshot-input-file.js';
import { undoTextMode } from './oneshot-text-mode.js';

/** What was seen of one process. `fault` is why we killed it. */
interface ProcessOutput {
  ending: Ending;
  fault: Fault | undefined;
  stdout: Buffer;
  stderr: Buffer;
}

/** One process per case: the input on stdin, the answer on stdout. */
export class OneshotDriver implements Driver {
  readonly version = '';
  readonly warnings = new Set<string>();
  private readonly starter: ProgramStarter;
  private readonly wantsInputFile: boolean;

  constructor(
    private readonly launch: Launch,
    private readonly workspace: Workspace,
  ) {
    this.starter = new ProgramStarter(launch, workspace);
    this.wantsInputFile = takesInputFile(launch);
  }

  async askAlone({ question }: Request, signal?: AbortSignal): Promise<Answer> {
    const folder = openCaseFolder(question, this.workspace, this.wantsInputFile);
    try {
      const answer = await this.ask(question, folder, signal);
      return { ...answer, command: [...this.launch.command, ...this.keyOf(question), ...question.args].map(String) };
    } finally {
      folder?.discard();
    }
  }

  private async ask(question: Question, folder: CaseFolder | undefined, signal?: AbortSignal): Promise<Answer> {
    const { launch } = this;
    // Only the command names the input's file. In a case's arguments the same text stays text.
    const fixed = folder?.inputFile ? withInputFile(launch, folder.inputFile) : launch.command;
    const words = [...fixed, ...this.keyOf(question), ...(folder ?? question).args];
    const message = whyUnpassable(words);
    if (message) return { kind: 'error', message, isGraceful: true };

    const output = await this.run(words.map(String), question, signal);
    const normalize = (bytes: Buffer): Buffer => undoTextMode(hideFolder(bytes, folder), question);
    return answerFrom({ ...output, stdout: normalize(output.stdout), stderr: normalize(output.stderr) }, launch);
  }

  private async run(command: string[], question: Question, signal?: AbortSignal): Promise<ProcessOutput> {
    const { maxOutput } = this.launch;
    const timeout = question.timeout ?? this.launch.timeout;
    const chunks: Buffer[] = [];
    let outputBytes = 0;
    let fault: Fault | undefined;
    const killFor = (reason: Fault): void => {
      fault ??= reason;
      chunks.length = 0;
      program.kill();
    };
    const program = await this.starter.start(command, question.input, (chunk) => {
      outputBytes += chunk.length;
      if (outputBytes > maxOutput) killFor(tooMuchOutput(maxOutput));
      else chunks.push(Buffer.from(chunk));
    });
    const deadline = new Deadline(() => {
      if (!program.exited) killFor(timedOut(timeout));
    }).set(timeout);
    const kill = (): void => program.kill();
    if (signal?.aborted) kill();
    signal?.addEventListener('abort', kill);
    const ending = await program.ended;
    signal?.removeEventListener('abort', kill);
    deadline.clear();
    this.workspace.assertRunning();
    if (signal?.aborted && !fault) throw new Stopped();
    return { ending, fault, stdout: Buffer.concat(chunks), stderr: program.stderr };
  }

  private keyOf({ key }: Question): string[] {
    return this.launch.keyArgument && key !== undefined ? [key] : [];
  }
}

function answerFrom({ ending, fault, stdout, stderr }: ProcessOutput, launch: Launch): Answer {
  const { startError, isLost, ...exit } = ending;
  if (startError) {
    const message = describeStartError(launch, startError);
    const isTooLong = ['E2BIG', 'ENAMETOOLONG'].includes(errorCode(startError) ?? '');
    if (isTooLong) return { kind: 'error', message, isGraceful: true };
    throw new ProblemError({ kind: 'no-start', message });
  }
  if (fault) return { ...fault, ...stderrField(stderr) };
  if (isLost)
    return { kind: 'error', message: 'no answer: the process that started it was killed', ...stderrField(stderr) };

  const { exitCode } = exit;
  const hasRefused =
    (exitCode !== undefined && launch.rejectExitCodes.includes(exitCode)) ||
    (exitCode === 0 && launch.rejectOnStderr && stderr.length > 0);
  if (hasRefused) return { kind: 'reject', bytes: stderr };
  if (exitCode === 0) return { kind: 'ok', bytes: stdout, ...stderrField(stderr) };
  const message = `crashed: it ${describeEnding(exit)}${refusalAdvice(exitCode)}`;
  return { kind: 'crashed', message, ...exit, ...stderrField(stderr) };
}

function refusalAdvice(exitCode: number | undefined): string {
  // Above 255 are the codes that Windows gives a crash.
  if (exitCode === undefined || exitCode > 255) return '';
  return ` (if that is how it refuses an input, add ${exitCode} to --reject-exit-code, or to reject-exit-code in the config)`;
}
