// The input of the group "Every run of three lines" in scopes.test.tce.

export function everyRunOfThree(): string {
  const kinds = ['config', 'a', ' config', ' a', '  a', '', ' ', '  '];
  const cycle = deBruijn(kinds.length, 3);
  const lines = [...cycle, ...cycle.slice(0, 2)].map((kind) => kinds[kind]);
  return lines.map((line, index) => (line.trim() ? `${line} ${index + 1}\n` : `${line}\n`)).join('');
}

/** The shortest cycle of digits below `base` that holds every run of `length` of them: its Lyndon words, in order. */
function deBruijn(base: number, length: number): number[] {
  const cycle: number[] = [];
  for (let word = [0]; word.length > 0; ) {
    if (length % word.length === 0) cycle.push(...word);
    word = Array.from({ length }, (_, index) => word[index % word.length]);
    while (word.at(-1) === base - 1) word.pop();
    if (word.length > 0) word[word.length - 1]++;
  }
  return cycle;
}
