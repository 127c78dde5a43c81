import { isUtf8 } from 'node:buffer';
import { type Case, FOLDER_PLACEHOLDER } from '../../suite/case.js';
import { isJsonObject } from '../inputs/json-spans.js';
import { nameOf, partsOf, sizeOf, withPart } from '../inputs/parts.js';
import { JSON_STEPS } from './simpler-json.js';
import { isSimpler, type Step, TEXT_STEPS } from './simpler-texts.js';

export interface Shrinking {
  /** Returns the index of the first case that still shows the fault, or -1. */
  findFailing: (cases: Case[]) => Promise<number>;
  /** How many candidates are worth trying together. The result does not depend on it. */
  maxBatch: number;
  /** The input is a JSON object that only carries fields, so it must stay one. */
  hasFields: boolean;
  until: AbortSignal;
}

/** Undefined for a candidate that is no simpler. */
type CaseStep = (testCase: Case) => (() => Case | undefined)[];

const MAX_BATCH_BYTES = 2 ** 20;

/** Makes a case smaller and plainer until no single step keeps the fault. Text stays valid UTF-8. */
export async function shrink(testCase: Case, shrinking: Shrinking): Promise<Case> {
  const { findFailing, maxBatch, hasFields, until } = shrinking;
  const tried = new Set<string>();
  let best = testCase;

  /** After a success it goes on from the same place, since the candidates before it will mostly fail again. */
  const follow = async (step: CaseStep): Promise<void> => {
    let candidates = step(best);
    for (let place = 0, size = 1; place < candidates.length && !until.aborted; ) {
      const batch = candidates
        .slice(place, place + size)
        .map((make, offset) => ({ candidate: make(), index: place + offset }))
        .flatMap(({ candidate, index }) => (candidate ? { candidate, index, name: nameOf(candidate) } : []))
        .filter(({ name }) => !tried.has(name));
      const found = batch.length > 0 ? await findFailing(batch.map(({ candidate }) => candidate)) : -1;
      for (const { name } of found < 0 ? batch : batch.slice(0, found)) tried.add(name);
      const success = batch[found];
      if (success) {
        best = success.candidate;
        candidates = step(best);
      }
      place = success?.index ?? place + size;
      const affordable = Math.ceil(MAX_BATCH_BYTES / (sizeOf(best) + 1));
      size = Math.min(success ? Math.ceil(size / 2) : size * 4, maxBatch, affordable);
    }
  };
  for (let before: Case | undefined; before !== best && !until.aborted; ) {
    before = best;
    for (const step of stepsFor(best, hasFields)) await follow(step);
  }
  return best;
}

function stepsFor(testCase: Case, hasFields: boolean): CaseStep[] {
  const partSteps = partsOf(testCase).flatMap(({ path, bytes }) => {
    const jsonSteps = isJsonObject(bytes) ? JSON_STEPS : [];
    const textSteps = hasFields && path === undefined && jsonSteps.length > 0 ? [] : TEXT_STEPS;
    return [...jsonSteps, ...textSteps].map((step) => onPart(path, step));
  });
  return [cutFiles, cutPaths, ...partSteps];
}

function onPart(path: string | undefined, step: Step<string>): CaseStep {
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

function cutFiles(testCase: Case): (() => Case)[] {
  return testCase.files.map((_, index) => () => ({ ...testCase, files: testCase.files.toSpliced(index, 1) }));
}

/** Arguments mean anything, so only a final list of paths in the case's folder is shortened, down to one. */
function cutPaths(testCase: Case): (() => Case)[] {
  const { args } = testCase;
  const start = args.findLastIndex((arg) => arg.indexOf(FOLDER_PLACEHOLDER) !== 0) + 1;
  const places = args.length - start > 1 ? [...args.keys()].slice(start) : [];
  return places.map((index) => () => ({ ...testCase, args: args.toSpliced(index, 1) }));
}
