import type { Arbitrary } from 'fast-check';
import { ConformError, reasonOf } from '../../support/errors.js';
import { importDefault } from '../../support/user-module.js';

/** The next structured input for a key. */
export type Generate = (key: string | undefined) => string;

const SAMPLED_AT_ONCE = 128;
const FIX = 'Export a fast-check arbitrary of strings, or a function from { fc, key } to one.';

export async function loadGenerator(file: string, seed: number): Promise<Generate> {
  const [exported, fc] = await Promise.all([importDefault(file, 'generator'), import('fast-check')]);
  const supplies = new Map<string | undefined, { arbitrary: Arbitrary<unknown>; samples: unknown[] }>();
  let rounds = 0;
  return (key) => {
    try {
      const supply = supplies.get(key) ?? {
        arbitrary: typeof exported === 'function' ? exported({ fc, key }) : exported,
        samples: [],
      };
      supplies.set(key, supply);
      if (typeof supply.arbitrary?.generate !== 'function') throw new Error('it gave no arbitrary');
      if (supply.samples.length === 0) {
        supply.samples = fc.sample(supply.arbitrary, {
          // Each round needs another seed, and one that no nearby --seed uses.
          seed: (seed + Math.imul(rounds++, 0x9e3779b9)) | 0,
          numRuns: SAMPLED_AT_ONCE,
        });
      }
      const sample = supply.samples.pop();
      if (typeof sample === 'string') return sample;
      throw new Error(`it made a ${typeof sample}, not a string`);
    } catch (error) {
      throw new ConformError({ file, cause: `the generator failed: ${reasonOf(error)}`, fix: FIX });
    }
  };
}
