import { isUtf8 } from 'node:buffer';
import { pathToFileURL } from 'node:url';
import { inspect } from 'node:util';
import { NotWritable, writeJson } from '../../../adapters/common/js/json.js';
import { withoutFinalLineFeeds } from '../../support/bytes.js';
import type { CaseContext, CheckResult, CompareTask } from './messages.js';

export type Comparator = (task: CompareTask) => Promise<CheckResult>;

type Compare = (expected: string, actual: string, more: CaseContext & { expected: Buffer; actual: Buffer }) => unknown;
type Normalize = (text: string, context: CaseContext & { side: 'expected' | 'answer' }) => unknown;

/** The default export comes first, since a comparator may also export a helper that is called `normalize`. */
export async function loadComparator(file: string): Promise<Comparator> {
  const module = await import(pathToFileURL(file).href);
  if (typeof module.default === 'function') return (task) => callCompare(module.default, task);
  // The exports of a CommonJS module are its default export.
  const normalize = module.normalize ?? module.default?.normalize;
  if (typeof normalize === 'function') return (task) => callNormalize(normalize, task);
  throw new Error('its default export is not a function, and it exports no function "normalize"');
}

/** Only `true` passes: a forgotten `return` must not turn a run green. */
async function callCompare(compare: Compare, { expected, actual, context }: CompareTask): Promise<CheckResult> {
  try {
    const verdict = await compare(expected.toString(), actual.toString(), { ...context, expected, actual });
    if (typeof verdict === 'boolean') return { kind: verdict ? 'accepted' : 'mismatch' };
    if (typeof verdict === 'string') return { kind: 'mismatch', message: verdict };
    return { kind: 'fault', cause: `must return true, false or a message, but returned ${typeof verdict}` };
  } catch (error) {
    // A failed assertion is a verdict. Any other exception is a bug.
    if (error instanceof Error && error.name === 'AssertionError') return { kind: 'mismatch', message: error.message };
    throw error;
  }
}

async function callNormalize(normalize: Normalize, task: CompareTask): Promise<CheckResult> {
  const expected = await normalize(task.expected.toString(), { ...task.context, side: 'expected' });
  // Decoding would make all malformed bytes alike.
  if (!task.actual.equals(task.expected)) {
    if (!isUtf8(task.actual)) return { kind: 'mismatch', message: 'it is not UTF-8' };
    if (!isUtf8(task.expected)) return { kind: 'mismatch', message: 'the expected output is not UTF-8' };
  }
  let actual: unknown;
  try {
    actual = await normalize(task.actual.toString(), { ...task.context, side: 'answer' });
  } catch (error) {
    // It has just read the expected output, so this is a parser that was given a malformed answer.
    return { kind: 'mismatch', message: `it cannot be normalized: ${describeThrown(error)}` };
  }
  if (expected === undefined || actual === undefined) return { kind: 'fault', cause: 'returned nothing' };
  if (isText(expected) && isText(actual)) {
    const differInEnding = expected !== actual && trimLineFeeds(expected) === trimLineFeeds(actual);
    if (!differInEnding || (await passesOnLineFeeds(normalize, task, expected))) {
      return { kind: 'normalized', as: 'text', expected, actual };
    }
  }
  try {
    return { kind: 'normalized', as: 'json', ...writeBoth(expected, actual) };
  } catch (error) {
    if (!(error instanceof NotWritable)) throw error;
    return { kind: 'fault', cause: `returned ${error.message}, which cannot be compared as JSON` };
  }
}

/**
 * The line feeds that end an answer do not count, so neither do those that `normalize` merely passes on. But a parser
 * passes none on, and one that ends its result is part of the value, as in the JSON `"a\n"`.
 */
async function passesOnLineFeeds(normalize: Normalize, task: CompareTask, normalized: string): Promise<boolean> {
  try {
    return (await normalize(`${task.expected}\n`, { ...task.context, side: 'expected' })) !== normalized;
  } catch {
    return false;
  }
}

function trimLineFeeds(text: string): string {
  return withoutFinalLineFeeds(Buffer.from(text)).toString();
}

/** UTF-8 would make all lone surrogates alike. */
function isText(value: unknown): value is string {
  return typeof value === 'string' && !/\p{Surrogate}/u.test(value);
}

/** Classes count, unless one side is plain data, as when the expected output is read as JSON. */
function writeBoth(expected: unknown, actual: unknown): { expected: string; actual: string } {
  const write = (classNames: boolean) =>
    [writeJson(expected, { exact: true, classNames }), writeJson(actual, { exact: true, classNames })] as const;
  const plain = write(false);
  const [left, right] = plain.every(({ hasInstances }) => hasInstances) ? write(true) : plain;
  return { expected: left.json, actual: right.json };
}

/** Anything can be thrown, also what `String` cannot convert. */
export function describeThrown(thrown: unknown): string {
  if (thrown instanceof Error) return thrown.message;
  return typeof thrown === 'string' ? thrown : inspect(thrown);
}
