// biome-ignore-all lint/suspicious/noControlCharactersInRegex: some of the classes are of control characters.
/** Characters that a library may treat alike. A fault holds for the class if it shows with each of the samples. */
export interface CharacterClass {
  /** Matches one character. */
  pattern: RegExp;
  samples: readonly string[];
  /** Such a character is mostly there to make the input valid, as a name or a value, and is not what goes wrong. */
  isFiller: boolean;
}

const special = (pattern: RegExp, samples: string): CharacterClass => ({
  pattern,
  samples: [...samples],
  isFiller: false,
});
const filler = (pattern: RegExp, samples: string): CharacterClass => ({
  pattern,
  samples: [...samples],
  isFiller: true,
});

export const ANY_CHARACTER = filler(/[\s\S]/u, 'x-7Qé');

/** The widest come first. No sample is a line break, since that would change the shape of most inputs. */
export const CHARACTER_CLASSES: readonly CharacterClass[] = [
  ANY_CHARACTER,
  special(/[^A-Za-z\d]/u, '-/ \x01é'),
  filler(/[A-Za-z\d]/u, '7xQ'),
  filler(/[A-Fa-f\d]/u, '7fC'),
  filler(/[A-Za-z]/u, 'Qxe'),
  filler(/\p{Ll}/u, 'жéxe'),
  filler(/\p{Lu}/u, 'ЖÉQE'),
  filler(/[a-z]/u, 'xek'),
  filler(/[A-Z]/u, 'QEK'),
  filler(/\d/u, '739'),
  special(/[!-/:-@[-`{-~]/u, '-/;?@'),
  special(/[\s\x85\x1c-\x1f]/u, '\u3000\xa0 \t\f'),
  special(/[\t-\r ]/u, ' \t\f'),
  special(/\p{Cc}/u, '\x7f\x80\x01\0\x1b'),
  special(/[\0-\x1f\x7f]/u, '\x7f\x01\0\x1b'),
  special(/[\0-\x1f]/u, '\x01\0\x1b\x1f'),
  special(/[\x01-\x1f]/u, '\x01\x1b\x1f'),
  // These stand for bytes that are not UTF-8.
  special(/\p{Cs}/u, '\udc80\udcc3\udcff'),
  special(/[^\p{ASCII}\p{Cs}]/u, 'é世😀\xa0'),
  special(/[^\0-\xff\p{Cs}]/u, 'ж世😀'),
  special(/[\u{10000}-\u{10ffff}]/u, '😀𝒳\u{10ffff}'),
];

/** The class of one character alone. */
export function only(character: string): CharacterClass {
  const hex = (character.codePointAt(0) ?? 0).toString(16);
  return special(new RegExp(`\\u{${hex}}`, 'u'), character);
}
