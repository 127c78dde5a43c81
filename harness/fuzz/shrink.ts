import { isUtf8 } from 'node:buffer';

/** Returns the index of the first input that still shows the fault, or -1. */
export type FindFailing = (inputs: Buffer[]) => Promise<number>;

export interface ShrinkEffort {
  /** How many candidates are worth trying together. The result does not depend on it. */
  batch: number;
  mostTries: number;
}

/** One of each length in UTF-8, simplest first, so that equal faults shrink to equal inputs. */
const PLAIN_CHARACTERS = ['a', ' ', '\n', 'é', '世', '😀'];
const MAX_PLACES_PER_SIZE = 64;
const MAX_BATCH_BYTES = 2 ** 21;

/** Makes an input smaller and plainer until no single step keeps the fault. Text stays valid UTF-8. */
export async function shrink(
  input: Buffer,
  findFailing: FindFailing,
  { batch, mostTries }: ShrinkEffort,
): Promise<Buffer> {
  const encoding = isUtf8(input) ? 'utf8' : 'latin1';
  let best = input;
  let tries = 0;
  for (let improved = true; improved; ) {
    improved = false;
    const candidates = candidatesFor([...best.toString(encoding)]);
    const seen = new Set<string>();
    const size = Math.min(batch, Math.ceil(MAX_BATCH_BYTES / (best.length + 1)));
    while (!improved && tries < mostTries) {
      const inputs = takeUnseen(candidates, Math.min(size, mostTries - tries), seen).map((text) =>
        Buffer.from(text, encoding),
      );
      if (inputs.length === 0) break;
      const index = await findFailing(inputs);
      tries += index < 0 ? inputs.length : index + 1;
      improved = index >= 0;
      best = inputs[index] ?? best;
    }
  }
  return best;
}

function* candidatesFor(characters: string[]): Generator<string> {
  const text = characters.join('');
  const without = (start: number, count: number): string => characters.toSpliced(start, count).join('');
  const { length } = characters;
  if (length === 0) return;
  yield '';
  const distinct = [...new Set(characters)];
  if (length > 8) for (const character of distinct.slice(0, MAX_PLACES_PER_SIZE)) yield character;
  for (let size = 2 ** Math.floor(Math.log2(length)); size >= 1; size /= 2) {
    const step = Math.max(length <= MAX_PLACES_PER_SIZE ? 1 : size, Math.ceil(length / MAX_PLACES_PER_SIZE));
    yield without(length - size, size);
    for (let start = 0; start + size < length; start += step) yield without(start, size);
  }
  // A fault of size alone may need its bytes, but not the characters that happened to fill them.
  if (text !== 'a'.repeat(length)) yield 'a'.repeat(Buffer.byteLength(text));
  for (const character of distinct) {
    const rank = PLAIN_CHARACTERS.indexOf(character);
    const plainer = PLAIN_CHARACTERS.slice(0, rank < 0 ? undefined : rank);
    for (const plain of plainer.filter((one) => Buffer.byteLength(one) <= Buffer.byteLength(character))) {
      yield text.replaceAll(character, plain);
    }
  }
}

function takeUnseen(candidates: Iterator<string>, count: number, seen: Set<string>): string[] {
  const taken: string[] = [];
  while (taken.length < count) {
    const { done, value } = candidates.next();
    if (done) break;
    if (seen.size < seen.add(value).size) taken.push(value);
  }
  return taken;
}
