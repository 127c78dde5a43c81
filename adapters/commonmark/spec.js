// The examples in CommonMark's spec.txt, numbered as the specification numbers them.
const FILE = 'spec.txt';
const FENCE = '`'.repeat(32);

/** @param {{ read: (path: string) => string }} context */
export default function* ({ read }) {
  const lines = read(FILE).replaceAll('→', '\t').split('\n');
  /** @type {(start: number, end: number) => string} */
  const text = (start, end) => [...lines.slice(start, end), ''].join('\n');
  let section = '';
  let number = 0;
  for (let at = 0; at < lines.length; at++) {
    section = lines[at]?.match(/^#+ (.+)/)?.[1] ?? section;
    const line = lines[at] ?? '';
    if (!line.startsWith(FENCE)) continue;
    // Extended specifications name the extension after "example", and mark some examples as disabled.
    const [kind, ...extensions] = line.slice(FENCE.length).trim().split(/\s+/);
    if (kind !== 'example') throw new Error(`${FILE}:${at + 1}: this fence does not start an example`);
    const dot = lines.indexOf('.', at);
    let end = at + 1;
    while (end < lines.length && !lines[end]?.startsWith(FENCE)) end++;
    if (dot < 0 || end < dot || lines[end] !== FENCE) {
      throw new Error(`${FILE}:${at + 1}: the example needs a "." line, then a closing fence`);
    }
    yield {
      name: `${section} > example ${++number}`,
      file: FILE,
      line: at + 1,
      tags: [section.toLowerCase().replaceAll(' ', '-'), ...extensions],
      skip: extensions.includes('disabled') ? 'the specification marks it as disabled' : undefined,
      input: text(at + 1, dot),
      output: text(dot + 1, end),
    };
    at = end;
  }
}
