/** Where a line's parts lie. Offsets index the JavaScript string, so they count UTF-16 units. */
export interface LineData {
  readonly indent: string;
  /** How many indent characters the line starts with. */
  level: number;
  /** Where the head starts. */
  offsetHead: number;
  /** The position of the space that ends the head, or else the line's length. */
  offsetTail: number;
}

const ONE_CHARACTER = /^\P{Surrogate}$/u;

/** Makes the record that `parseLine` fills. Use one for a whole document: an empty line inherits its level. */
export function createLineData(indent = ' '): LineData {
  if (typeof indent !== 'string' || !ONE_CHARACTER.test(indent)) {
    throw new TypeError(`The indent must be exactly one character, but it is ${JSON.stringify(indent)}`);
  }
  return { indent, level: 0, offsetHead: 0, offsetTail: 0 };
}

/** Measures a line, given without its line feed, into `lineData`, and returns that. Allocates nothing. */
export function parseLine(line: string, lineData: LineData): LineData {
  if (typeof line !== 'string') throw new TypeError(`The line must be a string, but its type is ${typeof line}`);
  if (line.length === 0) {
    lineData.offsetHead = 0;
    lineData.offsetTail = 0;
    return lineData;
  }

  const { indent } = lineData;
  const indentCode = indent.codePointAt(0);
  let level = 0;
  let offsetHead = 0;
  const { length } = line;
  while (offsetHead < length && line.codePointAt(offsetHead) === indentCode) {
    level++;
    offsetHead += indent.length;
  }

  const space = line.indexOf(' ', offsetHead);
  lineData.level = level;
  lineData.offsetHead = offsetHead;
  lineData.offsetTail = space === -1 ? length : space;
  return lineData;
}
