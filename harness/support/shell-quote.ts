import { escapeByte, printable } from './printable.js';

/** Ends a command line of ours whose words hold `\xNN` for what the shells of Windows cannot quote. */
const ESCAPED_FLAG = '--escaped';

/** These stay special inside double quotes in cmd.exe, PowerShell or Git Bash, as does a backslash before some characters. */
const UNQUOTABLE = /["%!$`\u201c-\u201e]|\\(?![a-wyzA-Z\d_. ])/g;
/** PowerShell drops the quotes of a word with no space, and a batch file such as npx.cmd then obeys these. */
const OPERATORS = /[&|<>^()]/g;

/** A command line that a POSIX shell reads back as exactly these words. */
export function shellQuote(words: readonly string[]): string {
  return words.map(quoteWord).join(' ');
}

/**
 * A command line that does no harm in cmd.exe or PowerShell. No quoting serves both for every character, so a few are
 * spelt `\xNN`.
 */
export function windowsQuote(words: readonly string[]): string {
  return words
    .map((word) => (/^(--?[a-z][a-z-]*|[\w.][\w./-]*)$/.test(word) ? word : `"${escapeWord(word)}"`))
    .join(' ');
}

/** A line that starts this very command with exactly these words. */
export function ownCommandLine(words: readonly string[], isWindows: boolean): string {
  if (!isWindows) return shellQuote(words);
  return windowsQuote(words.some((word) => escapeWord(word) !== word) ? [...words, ESCAPED_FLAG] : words);
}

/** The arguments that `ownCommandLine` was given. */
export function unescapeArguments(args: readonly string[]): string[] {
  if (args.at(-1) !== ESCAPED_FLAG) return [...args];
  const decode = (escapes: string): string =>
    new TextDecoder('utf-8', { ignoreBOM: true }).decode(
      Uint8Array.from(escapes.split('\\x').slice(1), (hex) => Number.parseInt(hex, 16)),
    );
  return args.slice(0, -1).map((arg) => arg.replace(/(\\x[\da-f]{2})+/g, decode));
}

function quoteWord(word: string): string {
  if (/^[\w@%+:,./-][\w@%+=:,./-]*$/.test(word)) return word;
  if (printable(word) === word) return `'${word.replaceAll("'", "'\\''")}'`;
  const bytes = Array.from(new TextEncoder().encode(word), (byte) =>
    byte < 0x20 || byte > 0x7e || byte === 0x27 || byte === 0x5c ? escapeByte(byte) : String.fromCharCode(byte),
  );
  return `$'${bytes.join('')}'`;
}

function escapeWord(word: string): string {
  const asBytes = (text: string): string => Array.from(new TextEncoder().encode(text), escapeByte).join('');
  const visible = Array.from(word.replace(UNQUOTABLE, asBytes), (character) =>
    printable(character) === character ? character : asBytes(character),
  ).join('');
  return word.includes(' ') ? visible : visible.replace(OPERATORS, asBytes);
}
