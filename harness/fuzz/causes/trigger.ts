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
}

/** What one character of a shrunk input can be replaced by. */
export interface Replaceable extends CharacterClass {
  /** All its uses must be replaced by the same character, as for a name that is given twice. */
  mustRepeat: boolean;
}

export function buildPattern(
  { name, text }: Text,
  classOf: (character: string) => Replaceable,
  anchors: { start: boolean; end: boolean },
): TextPattern {
  const groups: string[] = [];
  const body = text.replace(/([\s\S])\1*/gu, (run, character: string) => {
    const { pattern, mustRepeat } = classOf(character);
    const count = run.length / character.length;
    if (!mustRepeat) return `${pattern.source}{${count}}`;
    if (groups.includes(character)) return `\\${groups.indexOf(character) + 1}{${count}}`;
    groups.push(character);
    return `(${pattern.source})\\${groups.length}{${count - 1}}`;
  });
  const regex = new RegExp(`${anchors.start ? '^' : ''}${body}${anchors.end ? '$' : ''}`, 'u');
  return { name, classes: [...text].map(classOf), regex };
}

/** Whether the texts hold the trigger just as it is. */
export function containsTrigger(texts: readonly Text[], trigger: Trigger): boolean {
  return trigger.every((pattern) => textsFor(pattern, texts).some((text) => matches(text, pattern)));
}

/** Whether the texts hold the trigger's special characters in order, with anything at all between them. */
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

const SUBSTITUTES = ['x', '-'];

function textsFor(pattern: TextPattern, texts: readonly Text[]): string[] {
  return texts.filter(({ name }) => name === pattern.name).map(({ text }) => text);
}

/** The first test is linear, and spares the regex most of the long texts that it would be slow to reject. */
function matches(text: string, { classes, regex }: TextPattern): boolean {
  return isSubsequence(classes, text) && regex.test(text);
}

function matchesLoosely(text: string, pattern: TextPattern): boolean {
  const { classes } = pattern;
  const special = classes.filter(({ isFiller }) => !isFiller);
  if (special.length > 0) return isSubsequence(special, text);
  // If only the length matters, the library may well count it in bytes.
  const isOnlyLength = classes.every((one) => one.pattern === ANY_CHARACTER.pattern);
  return matches(text, pattern) || (isOnlyLength && matches(Buffer.from(text).toString('latin1'), pattern));
}

function isSubsequence(classes: readonly CharacterClass[], text: string): boolean {
  let found = 0;
  for (const character of text) {
    if (found === classes.length) break;
    if (classes[found]?.pattern.test(character)) found++;
  }
  return found === classes.length;
}
