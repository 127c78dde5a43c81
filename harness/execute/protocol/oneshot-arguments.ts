import { isUtf8 } from 'node:buffer';

/** Why a command line would not reach the program unchanged. Undefined if it would. */
export function whyUnpassable(words: readonly (string | Buffer)[]): string | undefined {
  if (words.some((word) => word.includes('\0') || (typeof word !== 'string' && !isUtf8(word)))) {
    return 'a command line cannot carry NUL or bytes that are not UTF-8';
  }
  return process.platform === 'win32' ? whyUnpassableToBatchFile(words.map(String)) : undefined;
}

function whyUnpassableToBatchFile([program = '', ...args]: readonly string[]): string | undefined {
  if (!/\.(cmd|bat)$/i.test(program)) return undefined;
  const fix = 'Name the program that the batch file starts, or use the persistent protocol.';
  const line = args.join(' ');
  if (/[\r\n]/.test(line)) return `a batch file cannot be given a line break in an argument. ${fix}`;
  // A batch file reads its arguments a second time, and would run what a quote has left outside the quotes.
  // cross-spawn escapes twice only for those that npm writes.
  if (!/node_modules\\\.bin\\[^\\]+$/i.test(program) && line.includes('"') && /[&|<>^]/.test(line)) {
    return `a batch file cannot be given a quote together with any of & | < > ^. ${fix}`;
  }
  return undefined;
}
