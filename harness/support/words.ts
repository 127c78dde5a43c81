export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function plural(count: number, noun: string, nouns = `${noun}s`): string {
  return `${formatCount(count)} ${count === 1 ? noun : nouns}`;
}

export function formatDuration(ms: number): string {
  if (ms >= 1000) return `${(ms / 1000).toFixed(2)} s`;
  return `${ms < 10 ? Number(ms.toFixed(2)) : Math.round(ms)} ms`;
}

export function formatBytes(bytes: number): string {
  const mebibytes = bytes / 2 ** 20;
  return Number.isInteger(mebibytes) && bytes > 0 ? `${mebibytes} MiB` : plural(bytes, 'byte');
}

/** The words of a message that say what happened. Quotations and numbers are left out, since they vary with the input. */
export function wordsIn(message: string): string[] {
  const unquoted = message.replace(/"[^"\n]*"|'[^'\n]*'|`[^`\n]*`/g, ' ');
  return unquoted.match(/(?<![A-Za-z\d])[A-Za-z]{3,}/g) ?? [];
}
