import type { Case } from '../../suite/case.js';
import { LINE_FEED } from '../../support/bytes.js';
import type { Family } from './families.js';
import type { Generate } from './generator.js';
import { isJsonObject } from './json-spans.js';
import { breakEncoding, mutateText } from './mutate.js';
import { mutateFields } from './mutate-json.js';
import { partsOf, sizeOf, withPart } from './parts.js';
import { Random } from './random.js';

export interface InputOptions {
  seed: number;
  /** Also make inputs that are not UTF-8. */
  bytes?: boolean | undefined;
}

/** Only the start of a longer text is used. Large inputs are slow, and the mutations add size where it matters. */
const MAX_PARENT_BYTES = 1024;
const GENERATED_ODDS = 4;
/** A case that is several times this size is used that many times less often, up to a point. */
const USUAL_PARENT_BYTES = 256;
const MAX_PARENT_ODDS = 32;

/** An endless series of cases that depends on the seed alone. Each is a case of the suite with one part changed. */
export function inputSource(
  families: readonly Family[],
  generate: Generate | undefined,
  { seed, bytes }: InputOptions,
): () => Case {
  const random = new Random(seed);
  let turn = 0;
  // The families take turns. One whose case is passed over loses its turn, as it may have only large ones.
  const pickNext = (): { family: Family; parent: Case } => {
    for (;;) {
      const family = families[turn++ % families.length] as Family;
      const parent = pickParent(family.parents, random);
      if (isWorthItsSize(parent, random)) return { family, parent };
    }
  };
  return () => {
    const { family, parent } = pickNext();
    const { parents, hasFields } = family;
    const part = random.pick(partsOf(parent));
    const donor = pickParent(parents, random);
    const others = partsOf(isWorthItsSize(donor, random) ? donor : parent);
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

/** What is made from a refused case is mostly refused too, so those are picked less often. */
function pickParent(parents: readonly Case[], random: Random): Case {
  const parent = random.pick(parents);
  return parent.expectation.kind === 'reject' ? random.pick(parents) : parent;
}

function isWorthItsSize(parent: Case, random: Random): boolean {
  return random.oneIn(Math.min(Math.ceil(sizeOf(parent) / USUAL_PARENT_BYTES), MAX_PARENT_ODDS));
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
