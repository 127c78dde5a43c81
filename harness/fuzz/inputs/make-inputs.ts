import type { Case } from '../../suite/case.js';
import { LINE_FEED } from '../../support/bytes.js';
import type { Family } from './families.js';
import type { Generate } from './generator.js';
import { isJsonObject } from './json-spans.js';
import { breakEncoding, mutateText } from './mutate.js';
import { mutateFields } from './mutate-json.js';
import { isLarge, partsOf, withPart } from './parts.js';
import { Random } from './random.js';

export interface InputOptions {
  seed: number;
  /** Also make inputs that are not UTF-8. */
  bytes?: boolean | undefined;
}

/** Only the start of a longer text is used. Large inputs are slow, and the mutations add size where it matters. */
const MAX_PARENT_BYTES = 1024;
const GENERATED_ODDS = 4;

/** An endless series of cases that depends on the seed alone. Each is a case of the suite with one part changed. */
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
    let content = generated === undefined ? part.bytes : Buffer.from(generated);
    if (generated === undefined || random.oneIn(3))
      content = mutate(content, other.bytes, hasFields && isInput, random);
    if (bytes && random.oneIn(2)) content = breakEncoding(content, random);
    return withPart(parent, part.path, content);
  };
}

/** Large cases are slow, and what is made from a refused one is mostly refused too, so both are picked less often. */
function pickParent(parents: readonly Case[], random: Random): Case {
  const parent = random.pick(parents);
  const isLessUseful = parent.expectation.kind === 'reject' || isLarge(parent);
  return isLessUseful ? random.pick(parents) : parent;
}

/** The result is valid UTF-8: a surrogate pair that was cut in two becomes U+FFFD. */
function mutate(bytes: Buffer, other: Buffer, hasFields: boolean, random: Random): Buffer {
  if (isJsonObject(bytes) && (hasFields || random.oneIn(2))) {
    return Buffer.from(mutateFields(bytes.toString(), other.toString(), random));
  }
  return Buffer.from(mutateText(truncate(bytes), truncate(other), random));
}

/** Keeps whole lines where it can, since half a line is seldom valid. */
function truncate(bytes: Buffer): string {
  if (bytes.length <= MAX_PARENT_BYTES) return bytes.toString();
  return bytes.toString('utf8', 0, bytes.lastIndexOf(LINE_FEED, MAX_PARENT_BYTES) + 1 || MAX_PARENT_BYTES);
}
