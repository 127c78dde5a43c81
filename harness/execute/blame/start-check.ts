import { onlyRefusals } from '../../results/gaps.js';
import type { Gap } from '../../results/types.js';
import type { Question } from '../../suite/case.js';
import { printable } from '../../support/printable.js';
import { type Answer, ProblemError } from '../answer.js';
import type { Driver } from '../driver.js';
import { endOfOutput } from '../process/output-excerpt.js';
import { findStartError } from './start-errors.js';

/** For each key, a question that the program should accept, whether it is selected or not. */
export type Samples = () => ReadonlyMap<string | undefined, Question>;

/** How often a program accepted its input, and how often it refused. */
export interface ReplyCounts {
  ok: number;
  reject: number;
}

/** Inputs to compare a case's stderr with. There are two, since the case's own input may be one of them. */
const CONTROL_INPUTS = ['', '0'];

/**
 * An interpreter that cannot load a script exits 1, just as a program that refuses its input does. So a plain program
 * counts as not started if its stderr looks like a start-up error, and is the same for other inputs.
 */
export function withStartCheck(driver: Driver, samples: Samples): Driver['askAlone'] {
  // The answers to the control inputs, by key.
  const controls = new Map<string | undefined, Answer[]>();
  const printsForEveryInput = async (stderr: string, question: Question, signal?: AbortSignal): Promise<boolean> => {
    const { key } = question;
    const answers = controls.get(key) ?? (await askControls(driver, question, samples().get(key), signal));
    controls.set(key, answers);
    // A timeout is no proof that the program started.
    return answers.every((answer) => answer.kind === 'timeout' || isSameButForNumbers(stderrOf(answer), stderr));
  };

  return async (request, signal) => {
    const { question } = request;
    const answer = await driver.askAlone(request, signal);
    const stderr = stderrOf(answer);
    const error = findStartError(stderr);
    if (error === undefined || !(await printsForEveryInput(stderr, question, signal))) return answer;

    const message = `did not start, and fails like this whatever the input: ${printable(error)}`;
    const output = endOfOutput(Buffer.from(stderr));
    // One key may need a module that the others do not. Then only this case fails, and not the whole implementation.
    const otherKey = [...samples().values()].find(({ key }) => key !== question.key);
    if (otherKey && !(await printsForEveryInput(stderr, otherKey, signal))) {
      return { kind: 'error', message, stderr: output, isGraceful: true, command: answer.command };
    }
    throw new ProblemError({ kind: 'no-start', message, output });
  };
}

/** Warns of a program that refused everything, since it may have failed to start in a way that we do not recognise. */
export function acceptanceWarnings(name: string, { ok, reject }: ReplyCounts): Gap[] {
  return ok === 0 && reject > 0 ? [onlyRefusals(name, reject)] : [];
}

async function askControls(
  driver: Driver,
  { key, timeout }: Question,
  sample: Question | undefined,
  signal: AbortSignal | undefined,
): Promise<Answer[]> {
  // No arguments, since a case may name a missing file on purpose.
  const bare = CONTROL_INPUTS.map((text) => ({ key, timeout, input: Buffer.from(text), args: [], files: [] }));
  const answers: Answer[] = [];
  for (const question of [...bare, ...(sample ? [sample] : [])]) {
    answers.push(await driver.askAlone({ id: 0, question }, signal));
  }
  return answers;
}

function stderrOf(answer: Answer): string {
  if (answer.kind === 'reject') return answer.bytes.toString();
  return answer.kind === 'crashed' ? (answer.stderr ?? '') : '';
}

/** Times and process ids differ from one start to the next. */
function isSameButForNumbers(one: string, other: string): boolean {
  return one.replace(/\d+/g, '0') === other.replace(/\d+/g, '0');
}
