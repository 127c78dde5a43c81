import { ConformError, quote } from '../support/errors.js';

/**
 * Splits at spaces; quotes group words. A backslash escapes only a quote or (outside quotes) a space, so that
 * Windows paths need no doubling.
 */
export function splitCommand(command: string): string[] {
  const words: string[] = [];
  let word: string | undefined;
  let openQuote = '';
  for (let index = 0; index < command.length; index++) {
    const character = command.charAt(index);
    const escapable = openQuote === '' ? /["' ]/ : /"/;
    if (character === '\\' && openQuote !== "'" && escapable.test(command.charAt(index + 1))) {
      word = (word ?? '') + command.charAt(++index);
    } else if (openQuote === '' ? /["']/.test(character) : character === openQuote) {
      openQuote = openQuote === '' ? character : '';
      word ??= '';
    } else if (openQuote !== '' || !/[ \t\r\n]/.test(character)) {
      word = (word ?? '') + character;
    } else if (word !== undefined) {
      words.push(word);
      word = undefined;
    }
  }
  if (openQuote)
    throw new ConformError({ cause: `${quote(command)} has an unclosed quote`, fix: `Add the closing ${openQuote}.` });
  if (word !== undefined) words.push(word);
  if (!words[0]) throw new ConformError({ cause: 'the command is empty', fix: 'Name a program to run.' });
  return words;
}

/** Splits a build into its steps, at `&&`. Other shell syntax would silently become arguments, so it is refused. */
export function splitSteps(build: string): string[][] {
  const steps: string[][] = [[]];
  for (const word of splitCommand(build)) {
    if (/^(\|\|?|;|[12]?>>?|<)$/.test(word)) {
      const cause = `the build uses ${quote(word)}, but no shell runs`;
      throw new ConformError({ cause, fix: 'Start one yourself, as in [sh, -c, "make > log"].' });
    }
    if (word === '&&') steps.push([]);
    else steps.at(-1)?.push(word);
  }
  return steps.filter((step) => step.length > 0);
}

/** A command may be written as one line or as a list of words. */
export function toWords(command: string | readonly string[]): string[] {
  return typeof command === 'string' ? splitCommand(command) : [...command];
}
