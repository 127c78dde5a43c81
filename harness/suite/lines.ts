import { createLineData, parseLine } from '../../reference/terrace/core.js';
import { createStringReader } from '../../reference/terrace/string-reader.js';

/**
 * The current line of a suite. The Terrace library is also an implementation under test, so this takes only lines
 * and levels from it: a bug elsewhere in it then shows as failing cases, not as suites that do not load.
 */
export class Lines {
  text = '';
  level = 0;
  number = 0;
  /** The offset in `source` where this line ends. */
  end = -1;
  ended = false;
  readonly source: string;
  private readonly read: () => string | null;
  private readonly data: ReturnType<typeof createLineData>;

  constructor(text: string, indent: string) {
    this.source = text.replaceAll('\r\n', '\n');
    this.read = createStringReader(this.source);
    this.data = createLineData(indent);
    this.advance();
  }

  advance(): void {
    const line = this.read();
    this.ended = line === null;
    this.text = line ?? '';
    this.number++;
    this.end += this.text.length + 1;
    parseLine(this.text, this.data);
    this.level = this.text === '' ? 0 : this.data.level;
  }

  /** Passes over this line and all beneath it, so that one mistake gives one error. */
  skipScope(): void {
    const level = this.level;
    do this.advance();
    while (!this.ended && (this.level > level || this.text === ''));
  }
}
