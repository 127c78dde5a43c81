// Learns what matters in a shrunk input, by changing it in small ways and seeing whether it still fails.
import type { Failure } from '../comparing/failures.js';
import { hashInput } from '../inputs/parts.js';
import { type RetryContext, retry } from '../shrinking/retry.js';
import type { Shrunk } from '../shrinking/shrink-failure.js';
import type { Cause } from './cause.js';
import { CHARACTER_CLASSES, only } from './character-classes.js';
import { mapTexts, type Text, textsOf } from './texts.js';
import { buildPattern, type Replaceable, type TextPattern } from './trigger.js';
import { findWrongPiece } from './wrong-piece.js';

/** Tries the shrunk input with a change to its texts. Gives the failure if the symptom stays. */
type Probe = (change: (text: Text, index: number) => string) => Promise<Failure | undefined>;

const MAX_CHARACTERS_PROBED = 16;
const MAX_INSERTIONS = 12;
const PADDING = 'xQ7xQ7xQ7';
/** One of these is likely to be valid at any place that takes a name, a text or a number. */
const INSERTED = ['xQ', '7'];
/** A field that has been shrunk to one of these most likely plays no part. */
const EMPTY_JSON = ['{}', '[]', '0'];

export async function probeCause(shrunk: Shrunk, context: RetryContext): Promise<Cause> {
  const { failure } = shrunk;
  const texts = textsOf(failure.testCase, context.hasFields(failure.testCase));
  const probe = createProbe(shrunk, context);
  const variations: Failure[][] = [];

  const characters = [...new Set(texts.flatMap(({ text }) => [...text]))];
  const classes = new Map(characters.map((character) => [character, { ...only(character), mustRepeat: false }]));
  for (const character of characters.slice(0, MAX_CHARACTERS_PROBED)) {
    const found = await findWidestClass(character, probe);
    if (!found) continue;
    classes.set(character, found.replaceable);
    variations.push([failure, ...found.failures]);
  }

  const isEmptyField = ({ isJson, text }: Text): boolean => isJson && EMPTY_JSON.includes(text);
  const trigger: TextPattern[] = [];
  for (const [index, text] of texts.entries()) {
    if (isEmptyField(text) && !texts.every(isEmptyField)) continue;
    const probeText = (changed: string): ReturnType<Probe> =>
      probe((other, at) => (at === index ? changed : other.text));
    const anchors = { start: !(await probeText(PADDING + text.text)), end: !(await probeText(text.text + PADDING)) };
    trigger.push(buildPattern(text, (character) => classes.get(character) as Replaceable, anchors));
    if (failure.kind !== 'answered') continue;
    for (const longerTexts of withInsertions(text.text)) {
      const results = await Promise.all(longerTexts.map(probeText));
      // Two that agree with each other but not with the shrunk input show another fault, and say nothing of this one.
      if (results.every((result) => result !== undefined)) variations.push(results);
      else variations.push([failure, ...results.filter((result) => result !== undefined)]);
    }
  }
  return { ...shrunk, trigger, wrongPiece: findWrongPiece(failure, variations), suiteCase: undefined };
}

function createProbe({ failure, needsIsolation }: Shrunk, context: RetryContext): Probe {
  const results = new Map<string, Failure | undefined>([[hashInput(failure.testCase), failure]]);
  return async (change) => {
    const changed = mapTexts(failure.testCase, context.hasFields(failure.testCase), change);
    if (!changed) return undefined;
    const hash = hashInput(changed);
    if (!results.has(hash)) results.set(hash, (await retry(failure, [changed], context, needsIsolation))[0]);
    return results.get(hash);
  };
}

/** The widest class of which every sample can take the character's place. */
async function findWidestClass(
  character: string,
  probe: Probe,
): Promise<{ replaceable: Replaceable; failures: Failure[] } | undefined> {
  for (const candidate of CHARACTER_CLASSES.filter(({ pattern }) => pattern.test(character))) {
    const { samples } = candidate;
    const failures: Failure[] = [];
    for (const sample of samples) {
      const failure = await probe(({ text }) => text.replaceAll(character, () => sample));
      if (!failure) break;
      failures.push(failure);
    }
    if (failures.length < samples.length) continue;
    let uses = 0;
    const mixed = await probe(({ text }) =>
      text.replaceAll(character, () => samples[uses++ % samples.length] as string),
    );
    return { replaceable: { ...candidate, mustRepeat: !mixed }, failures };
  }
  return undefined;
}

/** For each of a few places from the start of a text to its end, copies with something harmless inserted there. */
function withInsertions(text: string): string[][] {
  const characters = [...text];
  const step = Math.ceil((characters.length + 1) / MAX_INSERTIONS);
  const places = [...characters.keys()].filter((index) => index % step === 0);
  return [...places, characters.length].map((place) =>
    INSERTED.map((inserted) => characters.toSpliced(place, 0, inserted).join('')),
  );
}
