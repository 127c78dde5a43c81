// Learns what matters in a shrunk input, by changing it in small ways and seeing whether it still fails.
import type { Failure } from '../comparing/failures.js';
import { hashInput } from '../inputs/parts.js';
import { type RetryContext, retry } from '../shrinking/retry.js';
import type { Shrunk } from '../shrinking/shrink-failure.js';
import type { Cause } from './cause.js';
import { CHARACTER_CLASSES, only } from './character-classes.js';
import { mapTexts, type Text, textsOf } from './texts.js';
import { buildPattern, type Gap, type Gaps, type Replaceable, type TextPattern } from './trigger.js';
import { findWrongPiece } from './wrong-piece.js';

/** Tries the shrunk input with a change to its texts. Gives the failure if the symptom stays. */
type Probe = (change: (text: Text, index: number) => string) => Promise<Failure | undefined>;

const MAX_CHARACTERS_PROBED = 16;
const MAX_INSERTIONS = 16;
/** One of these is likely to be valid at any place that takes a name, a text or a number. */
const INSERTED = ['xQxQxQxQ', '7777777'];
/** A field that has been shrunk to one of these most likely plays no part. */
const EMPTY_JSON = ['{}', '[]', '0'];
const OTHER_JSON = ['{"xQ":7}', '[7]', '7'];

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
    const probeText = (changed: string): ReturnType<Probe> =>
      probe((other, at) => (at === index ? changed : other.text));
    if (isEmptyField(text) && !texts.every(isEmptyField)) {
      const results = await Promise.all(OTHER_JSON.map(probeText));
      variations.push([failure, ...results.filter((result) => result !== undefined)]);
      continue;
    }
    const insertions = await probeInsertions(text.text, probeText, failure);
    trigger.push(buildPattern(text, (character) => classes.get(character) as Replaceable, insertions.gaps));
    variations.push(...insertions.variations);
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

/** Inserts harmless text at each place, to see where the failure survives that, and how the answer changes. */
async function probeInsertions(
  text: string,
  probeText: (changed: string) => Promise<Failure | undefined>,
  failure: Failure,
): Promise<{ gaps: Gaps; variations: Failure[][] }> {
  const characters = [...text];
  const step = Math.ceil((characters.length + 1) / MAX_INSERTIONS);
  const places = new Array<Gap>(characters.length + 1).fill('anything');
  const variations: Failure[][] = [];
  for (const place of places.keys()) {
    if (place % step !== 0 && place !== characters.length) continue;
    const failures: Failure[] = [];
    for (const inserted of INSERTED) {
      const found = await probeText(characters.toSpliced(place, 0, inserted).join(''));
      if (found) failures.push(found);
      // Only a wrong answer can tell us more than that the failure survives.
      if (found && failure.kind !== 'answered') break;
    }
    if (failures.length === 0) places[place] = 'separator';
    // Two that agree with each other, but not with the shrunk input, show another fault and say nothing of this one.
    variations.push(failures.length === INSERTED.length ? failures : [failure, ...failures]);
  }

  if (places[0] === 'separator' && !(await probeText(`\n${text}`))) places[0] = 'nothing';
  if (places.at(-1) === 'separator' && !(await probeText(`${text}\n`))) places[characters.length] = 'nothing';

  let needsOneEdge = false;
  if (places[0] === 'anything' && places.at(-1) === 'anything') {
    const paddings = INSERTED.flatMap((before) => INSERTED.map((after) => before + text + after));
    needsOneEdge = true;
    for (const padded of paddings) needsOneEdge &&= !(await probeText(padded));
  }
  return { gaps: { places, needsOneEdge }, variations };
}
