// Controls, format characters, lone surrogates, noncharacters, and every space or filler that is not U+0020.
const INVISIBLE = /[^\P{Z} ]|[\p{Cc}\p{Cf}\p{Cs}\p{Noncharacter_Code_Point}\p{Default_Ignorable_Code_Point}]/gu;

const SHORT_ESCAPES: Record<string, string> = { '\n': '\\n', '\t': '\\t', '\r': '\\r' };

/** One line that is safe in a terminal, in XML and in a log: invisible characters become suite escapes. */
export function printable(text: string): string {
  return text.replace(INVISIBLE, escapeCharacter);
}

/** Like `printable`, but line feeds stay. */
export function printableLines(text: string): string {
  return text.replace(INVISIBLE, (character) => (character === '\n' ? character : escapeCharacter(character)));
}

/** Like `printableLines` for a JSON text, with JSON's own escapes. */
export function printableJson(json: string): string {
  const escapeUnit = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return json.replace(INVISIBLE, (character) =>
    character === '\n' ? character : (SHORT_ESCAPES[character] ?? character.split('').map(escapeUnit).join('')),
  );
}

export function escapeByte(byte: number): string {
  return `\\x${byte.toString(16).padStart(2, '0')}`;
}

function escapeCharacter(character: string): string {
  const code = character.codePointAt(0) ?? 0;
  return SHORT_ESCAPES[character] ?? (code < 0x80 ? escapeByte(code) : `\\u{${code.toString(16)}}`);
}
