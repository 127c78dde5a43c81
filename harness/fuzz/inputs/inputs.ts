import type { Case } from '../../suite/case.js';
import { LINE_FEED } from '../../support/bytes.js';
import { LARGE_INPUT_BYTES } from '../search/limits.js';
import type { Generate } from './generator.js';
import { isJsonObject } from './json-spans.js';
import { breakEncoding, mutateText } from './mutate.js';
import { mutateFields } from './mutate-json.js';
import type { Family } from './parents.js';
import { type Part, partsOf, sizeOf, withPart } from './parts.js';
import { Random } from './random.js';

export interface InputOptions {
  seed: number;
  /** Also make inputs that are not UTF-8. */
  bytes?: boolean | undefined;
}

/** Of a longer text only the start is used, since size is slow and the mutations add it where it matters. */
const MAX_PARENT_BYTES = 1024;
const GENERATED_ODDS = 4;

/** An endless run of cases that depends on the seed alone. Each is a case of the suite with one part changed. */
export function inputSource(
  families: readonly Family[],
  generate: Generate | undefined,
  { seed, bytes }: InputOptions,
): () => Case {
  const random = new Random(seed);
  let count = 0;
  return () => {
    const { parents, hasFields } = families[count++ % families.length] as Family;
    const parent = pickParent(parents, random);
    const part = random.pick(partsOf(parent));
    const others = partsOf(pickParent(parents, random));
    const other = others.find(({ path }) => path === part.path) ?? random.pick(others);
    const isInput = part.path === undefined;
    const generated = generate && isInput && random.oneIn(GENERATED_ODDS) ? generate(parent.key) : undefined;
    const start = generated === undefined ? part : { ...part, bytes: Buffer.from(generated) };
    const isLeftWhole = generated !== undefined && !random.oneIn(3);
    const valid = isLeftWhole ? start.bytes : mutatePart(start, other, hasFields && isInput, random);
    return withPart(parent, part.path, bytes && random.oneIn(2) ? breakEncoding(valid, random) : valid);
  };
}

/** Large cases are slow, and what is made from a refused one is mostly refused too, so both are picked less often. */
function pickParent(parents: readonly Case[], random: Random): Case {
  const parent = random.pick(parents);
  const isLessUseful = parent.expectation.kind === 'reject' || sizeOf(parent) > LARGE_INPUT_BYTES;
  return isLessUseful ? random.pick(parents) : parent;
}

/** Valid UTF-8: a surrogate pair that was cut in two becomes U+FFFD. */
function mutatePart({ bytes }: Part, other: Part, hasFields: boolean, random: Random): Buffer {
  if (isJsonObject(bytes) && (hasFields || random.oneIn(2))) {
    return Buffer.from(mutateFields(bytes.toString(), other.bytes.toString(), random));
  }
  return Buffer.from(mutateText(startOf(bytes), startOf(other.bytes), random));
}

/** Whole lines where possible, since a cut one is seldom valid. */
function startOf(bytes: Buffer): string {
  if (bytes.length <= MAX_PARENT_BYTES) return bytes.toString();
  return bytes.toString('utf8', 0, bytes.lastIndexOf(LINE_FEED, MAX_PARENT_BYTES) + 1 || MAX_PARENT_BYTES);
}
