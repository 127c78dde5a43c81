// A trigger is a shrunk input turned into a pattern. It says which other inputs could fail for the same reason.
import { ANY_CHARACTER, type CharacterClass } from './character-classes.js';
import type { Text } from './texts.js';

/** One pattern for each text of the shrunk input that matters. */
export type Trigger = readonly TextPattern[];

export interface TextPattern {
  name: string;
  /** One for each character of the shrunk text. */
  classes: readonly CharacterClass[];
  /** Matches those characters side by side. */
  regex: RegExp;
  /** For a loose match, a text must hold one of these sequences. Each has the characters that are not filler. */
  sequences: readonly (readonly SpecialCharacter[])[];
}

interface SpecialCharacter {
  pattern: RegExp;
  before: Gap;
  after: Gap;
}

/** What may stand at one place in a shrunk text without ending the failure. A separator is no letter or digit. */
export type Gap = 'anything' | 'separator' | 'nothing';

/** What one character of a shrunk input can be replaced by. */
export interface Replaceable extends CharacterClass {
  /** All its uses must be replaced by the same character, as for a name that is given twice. */
  mustRepeat: boolean;
}

export interface Gaps {
  /** One for the place before each character, and one for the end. */
  places: readonly Gap[];
  /** Text may be added at either end, but not at both, as when a library wrongly trims its input. */
  needsOneEdge: boolean;
}

const WORD_CHARACTER = /[A-Za-z\d]/;
const SUBSTITUTES = ['x', '-'];

export function buildPattern(
  { name, text }: Text,
  classOf: (character: string) => Replaceable,
  gaps: Gaps,
): TextPattern {
  const { places, needsOneEdge } = gaps;
  const classes = [...text].map(classOf);
  const start = places[0] === 'anything' ? '' : '^';
  const end = places.at(-1) === 'anything' ? '' : '$';
  const atOneEdge = needsOneEdge ? `(?:^|(?=.{${classes.length}}$))` : '';
  const regex = new RegExp(atOneEdge + start + regexSource(text, classOf) + end, 'su');

  const choices = needsOneEdge ? [places.with(0, 'separator'), places.with(-1, 'separator')] : [places];
  const sequences = choices.map((choice) => {
    // Where the shrunk text itself has a letter or a digit, one is allowed.
    const gapBeside = (place: number, neighbour: Replaceable | undefined): Gap =>
      WORD_CHARACTER.test(neighbour?.samples.join('') ?? '') ? 'anything' : (choice[place] as Gap);
    return classes.flatMap(({ pattern, isFiller }, index) =>
      isFiller
        ? []
        : { pattern, before: gapBeside(index, classes[index - 1]), after: gapBeside(index + 1, classes[index + 1]) },
    );
  });
  return { name, classes, regex, sequences };
}

/** Each run of one character becomes its class with a count. One that must repeat is captured at its first use. */
function regexSource(text: string, classOf: (character: string) => Replaceable): string {
  const captured: string[] = [];
  return text.replace(/(.)\1*/gsu, (run, character: string) => {
    const { pattern, mustRepeat } = classOf(character);
    const count = run.length / character.length;
    if (!mustRepeat) return `${pattern.source}{${count}}`;
    if (captured.includes(character)) return `\\${captured.indexOf(character) + 1}{${count}}`;
    captured.push(character);
    return `(${pattern.source})\\${captured.length}{${count - 1}}`;
  });
}

/** Whether the texts hold the trigger just as it is. */
export function containsTrigger(texts: readonly Text[], trigger: Trigger): boolean {
  return trigger.every((pattern) => textsFor(pattern, texts).some((text) => matches(text, pattern)));
}

/** Whether the texts hold the trigger's special characters in order, however far apart. */
export function containsTriggerLoosely(texts: readonly Text[], trigger: Trigger): boolean {
  return trigger.every((pattern) => textsFor(pattern, texts).some((text) => matchesLoosely(text, pattern)));
}

/**
 * Changes to a text that each take one of the trigger's characters out of it, for every place where it occurs. The
 * least damaging come first: an odd character before a printable one, and a rare one before a common one.
 */
export function removalsOf(trigger: Trigger, texts: readonly Text[]): Removal[] {
  const removals = trigger.flatMap((pattern) => {
    const text = textsFor(pattern, texts).join('');
    return [...new Set(pattern.classes)].map(({ pattern: character, samples, isFiller }) => {
      const everywhere = new RegExp(character, 'gu');
      const isPrintable = samples.every((sample) => /[ -~\n]/.test(sample));
      const rank = isFiller ? 'filler' : isPrintable ? 'printable' : 'odd';
      const substitute = SUBSTITUTES.find((one) => !character.test(one));
      return { name: pattern.name, everywhere, substitute, rank, count: text.match(everywhere)?.length ?? 0 };
    });
  });
  return ['odd', 'printable', 'filler'].flatMap((rank) =>
    removals.filter((removal) => removal.rank === rank).sort((a, b) => a.count - b.count),
  );
}

export interface Removal {
  /** The name of the texts to change. */
  name: string;
  everywhere: RegExp;
  /** A harmless character to put in its place, if there is one. */
  substitute: string | undefined;
}

function textsFor(pattern: TextPattern, texts: readonly Text[]): string[] {
  return texts.filter(({ name }) => name === pattern.name).map(({ text }) => text);
}

function matches(text: string, { classes, regex }: TextPattern): boolean {
  // The first test is linear, and spares the regex most of the long texts that it would be slow to reject.
  const anywhere = classes.map(({ pattern }): SpecialCharacter => ({ pattern, before: 'anything', after: 'anything' }));
  return holdsSequence(text, anywhere) && regex.test(text);
}

function matchesLoosely(text: string, pattern: TextPattern): boolean {
  const { classes, sequences } = pattern;
  if (classes.some(({ isFiller }) => !isFiller)) return sequences.some((sequence) => holdsSequence(text, sequence));
  // If only the length matters, the library may well count it in bytes.
  const isOnlyLength = classes.every((one) => one.pattern === ANY_CHARACTER.pattern);
  return matches(text, pattern) || (isOnlyLength && matches(Buffer.from(text).toString('latin1'), pattern));
}

function holdsSequence(text: string, sequence: readonly SpecialCharacter[]): boolean {
  const characters = [...text];
  let found = 0;
  for (const [index, character] of characters.entries()) {
    const next = sequence[found];
    if (!next) break;
    if (!next.pattern.test(character)) continue;
    if (fitsGap(characters[index - 1], next.before) && fitsGap(characters[index + 1], next.after)) found++;
  }
  return found === sequence.length;
}

function fitsGap(character: string | undefined, gap: Gap): boolean {
  if (character === undefined || gap === 'anything') return true;
  return gap === 'separator' && !WORD_CHARACTER.test(character);
}
