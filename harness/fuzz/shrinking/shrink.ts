import { isUtf8 } from 'node:buffer';
import { type Case, FOLDER_PLACEHOLDER } from '../../suite/case.js';
import { isJsonObject } from '../inputs/json-spans.js';
import { hashInput, partsOf, sizeOf, withPart } from '../inputs/parts.js';
import { JSON_STEPS, removeMembers } from './simpler-json.js';
import { isSimpler, type Step, TEXT_STEPS } from './simpler-text.js';

export interface ShrinkOptions {
  /** Returns the index of the first case that still shows the fault, or -1. */
  findFailing: (cases: Case[]) => Promise<number>;
  /** How many candidates are worth trying together. The result does not depend on it. */
  maxBatch: number;
  /** The input is a JSON object that only carries fields, so it must stay one. */
  hasFields: boolean;
  until: AbortSignal;
}

/** Lists the candidates of one step. Each is made when it is called, and is undefined if it is no simpler. */
type CaseStep = (testCase: Case) => (() => Case | undefined)[];

const MAX_BATCH_BYTES = 2 ** 20;

/** Makes a case smaller and plainer, until no single step keeps the fault. Text stays valid UTF-8. */
export async function shrink(testCase: Case, options: ShrinkOptions): Promise<Case> {
  const knownToPass = new Set<string>();
  let best = testCase;
  let previous: Case | undefined;
  while (best !== previous && !options.until.aborted) {
    previous = best;
    for (const step of stepsFor(best, options.hasFields)) best = await applyStep(step, best, knownToPass, options);
  }
  return best;
}

/** Tries the candidates of one step in batches, which grow for as long as none of them fails. */
async function applyStep(
  step: CaseStep,
  testCase: Case,
  knownToPass: Set<string>,
  { findFailing, maxBatch, until }: ShrinkOptions,
): Promise<Case> {
  let best = testCase;
  let candidates = step(best);
  let start = 0;
  let size = 1;
  while (start < candidates.length && !until.aborted) {
    const batch: { candidate: Case; index: number; hash: string }[] = [];
    for (const [offset, make] of candidates.slice(start, start + size).entries()) {
      const candidate = make();
      if (!candidate) continue;
      const hash = hashInput(candidate);
      if (!knownToPass.has(hash)) batch.push({ candidate, index: start + offset, hash });
    }
    const firstFailing = batch.length > 0 ? await findFailing(batch.map(({ candidate }) => candidate)) : -1;
    const failing = batch[firstFailing];
    for (const { hash } of failing ? batch.slice(0, firstFailing) : batch) knownToPass.add(hash);

    if (failing) {
      best = failing.candidate;
      candidates = step(best);
      // Go on from the same index, since the candidates before it would mostly pass again.
      start = failing.index;
      size = Math.ceil(size / 2);
    } else {
      start += size;
      size *= 4;
    }
    size = Math.min(size, maxBatch, Math.ceil(MAX_BATCH_BYTES / (sizeOf(best) + 1)));
  }
  return best;
}

function stepsFor(testCase: Case, hasFields: boolean): CaseStep[] {
  const partSteps = partsOf(testCase).flatMap(({ path, bytes }) => {
    const mustStayJson = hasFields && path === undefined;
    let steps = TEXT_STEPS;
    if (isJsonObject(bytes)) steps = mustStayJson ? JSON_STEPS : [removeMembers, ...JSON_STEPS, ...TEXT_STEPS];
    return steps.map((step) => stepOnPart(path, step));
  });
  return [removeFiles, removePathArguments, ...partSteps];
}

function stepOnPart(path: string | undefined, step: Step): CaseStep {
  return (testCase) => {
    const bytes = partsOf(testCase).find((part) => part.path === path)?.bytes;
    if (!bytes) return [];
    const encoding = isUtf8(bytes) ? 'utf8' : 'latin1';
    return step(bytes.toString(encoding)).map((make) => () => {
      const simpler = Buffer.from(make(), encoding);
      return isSimpler(simpler, bytes) ? withPart(testCase, path, simpler) : undefined;
    });
  };
}

function removeFiles(testCase: Case): (() => Case)[] {
  return testCase.files.map((_, index) => () => ({ ...testCase, files: testCase.files.toSpliced(index, 1) }));
}

/** An argument may mean anything. Only a list of paths at the end is shortened, and one path is always left. */
function removePathArguments(testCase: Case): (() => Case)[] {
  const { args } = testCase;
  const start = args.findLastIndex((arg) => !arg.toString().startsWith(FOLDER_PLACEHOLDER)) + 1;
  const indexes = args.length - start > 1 ? [...args.keys()].slice(start) : [];
  return indexes.map((index) => () => ({ ...testCase, args: args.toSpliced(index, 1) }));
}
