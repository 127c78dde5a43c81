import type { Plan } from '../plan/plan.js';
import { appliesTo, type Case } from '../suite/case.js';
import { ConformError } from '../support/errors.js';
import { loadGenerator } from './generator.js';
import { breakEncoding, mutate } from './mutate.js';
import { Random } from './random.js';

export interface InputOptions {
  seed: number;
  /** Also make inputs that are not UTF-8. */
  bytes?: boolean | undefined;
}

interface Parent {
  testCase: Case;
  text: string;
}

/** Longer inputs are cut, since size is slow and the mutations add it where it matters. */
const MAX_PARENT_BYTES = 1024;
/** A hang costs its whole timeout many times over while it is shrunk. */
const HANG_MS = 2000;
const GENERATED_ODDS = 4;

/** An endless, seeded run of cases. Each keeps the key, arguments and files of a suite's case, with a new input. */
export async function inputSource(plan: Plan, { seed, bytes }: InputOptions): Promise<() => Case> {
  const families = parentsByKey(plan);
  const generate = plan.config.generator === undefined ? undefined : await loadGenerator(plan.config.generator, seed);
  const timeout = plan.options.timeout ?? Math.min(HANG_MS, ...plan.implementations.map((one) => one.timeout));
  const random = new Random(seed);
  let count = 0;
  return () => {
    const family = families[count++ % families.length] ?? [];
    const { testCase, text } = random.pick(family);
    const generated = generate && random.oneIn(GENERATED_ODDS) ? generate(testCase.key) : undefined;
    const isLeftWhole = generated !== undefined && !random.oneIn(3);
    const valid = isLeftWhole ? Buffer.from(generated) : mutate(generated ?? text, random.pick(family).text, random);
    return { ...testCase, input: bytes && random.oneIn(2) ? breakEncoding(valid, random) : valid, timeout };
  };
}

function parentsByKey({ cases, implementations }: Plan): Parent[][] {
  const families = new Map<string | undefined, Parent[]>();
  for (const testCase of cases) {
    const { key, input, files, skip } = testCase;
    const readsOnlyFiles = input.length === 0 && files.length > 0;
    if (skip !== undefined || readsOnlyFiles || !implementations.some(({ name }) => appliesTo(testCase, name)))
      continue;
    const family = families.get(key) ?? [];
    family.push({ testCase, text: input.toString('utf8', 0, MAX_PARENT_BYTES) });
    families.set(key, family);
  }
  if (families.size > 0) return [...families.values()];
  throw new ConformError({
    cause: 'no selected case has an input to start from',
    fix: 'The fuzzer varies stdin only: select cases with "input".',
  });
}
