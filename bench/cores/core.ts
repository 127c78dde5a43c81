// Usage: PROGRAM split|core|stream FILE. Prints the line count, a checksum and the peak resident memory in kB.
import { existsSync, readFileSync } from 'node:fs';
import { createFileReader, createLineData, parseLine, useDocument } from '../../reference/terrace/index.js';

type Totals = [lineCount: number, checksum: number];

const modes = new Map<string, (file: string) => Totals | Promise<Totals>>([
  ['split', split],
  ['core', core],
  ['stream', stream],
]);

main().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 2;
});

async function main(): Promise<void> {
  const [mode = '', file] = process.argv.slice(2);
  const measure = modes.get(mode);
  if (!measure || !file) throw new Error('Usage: PROGRAM split|core|stream FILE');
  const [lineCount, checksum] = await measure(file);
  console.log(`${lineCount} ${checksum} ${peakKilobytes()}`);
}

function split(file: string): Totals {
  const lines = readLines(file);
  let checksum = 0;
  for (const line of lines) checksum += line.length;
  return [lines.length, checksum];
}

function core(file: string): Totals {
  const lines = readLines(file);
  const lineData = createLineData();
  let checksum = 0;
  for (const line of lines) {
    parseLine(line, lineData);
    checksum += lineData.level + lineData.offsetHead + lineData.offsetTail;
  }
  return [lines.length, checksum];
}

async function stream(file: string): Promise<Totals> {
  let lineCount = 0;
  let checksum = 0;
  for await (const node of useDocument(createFileReader(file))) {
    lineCount++;
    checksum += node.level;
  }
  return [lineCount, checksum];
}

function readLines(file: string): string[] {
  const lines = readFileSync(file, 'utf8').split('\n');
  if (lines.at(-1) === '') lines.pop();
  return lines;
}

function peakKilobytes(): string {
  const status = existsSync('/proc/self/status') ? readFileSync('/proc/self/status', 'utf8') : '';
  return /^VmHWM:\s*(\d+)/m.exec(status)?.[1] ?? '0';
}
