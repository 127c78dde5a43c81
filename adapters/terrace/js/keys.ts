// What each test key prints. Some keys use the async document and some the sync one, so that the suite reaches both.
import {
  createLineData,
  createStreamReader,
  createStringReader,
  type LineData,
  parseLine,
  type TerraceNode,
  useDocument,
  useDocumentSync,
} from '../../../reference/terrace/browser.js';
import { Output } from './output.js';

type Print = (input: Buffer) => string | Promise<string>;
type AnyNode = TerraceNode | TerraceNode<'sync'>;

const LOW_SURROGATES = /[\udc00-\udfff]/g;

export const keys = new Map<string, Print>([
  ['linedata:basic', (input) => printLines(input, ' ', formatOffsets)],
  ['linedata:tabs', (input) => printLines(input, '\t', formatOffsets)],
  ['linedata:head-tail', (input) => printLines(input, ' ', formatHeadAndTail)],
  ['reader:chunks', printChunked],
  ['new-api:basic', (input) => printNodes(input, formatContent)],
  ['new-api:empty-lines', (input) => printNodes(input, formatContent)],
  ['new-api:content-method', printCollected],
  ['new-api:string-views', printFromAsyncReader],
  ['document:tabs', (input) => printNodes(input, formatContent, '\t')],
  ['new-api:hierarchical', (input) => printTree(input, (node) => (node.isEmpty() ? '' : formatContent(node)))],
  ['new-api:inconsistent-indentation', (input) => printNodes(input, (node) => `${formatParts(node)}\n`)],
  ['new-api:node-methods', (input) => printNodes(input, formatMethods)],
  ['new-api:readers', printMapped],
  ['new-api:functional', printSections],
  ['new-api:legacy-compat', printConfig],
  ['document:tree', (input) => printTree(input, (node, parent) => `${node.lineNumber} ${parent} ${node.level}\n`)],
  ['document:blocks', printBlocks],
  ['document:first-child', printFirstChildren],
]);

function printLines(input: Buffer, indent: string, format: (line: string, lineData: LineData) => string): string {
  const read = createStringReader(input.toString());
  const lineData = createLineData(indent);
  const output = new Output();
  for (let line = read(); line !== null; line = read()) {
    parseLine(line, lineData);
    output.add(format(line, lineData));
  }
  return output.toString();
}

async function printChunked(input: Buffer): Promise<string> {
  const read = createStreamReader(oneByteAtATime(input));
  const lineData = createLineData();
  const output = new Output();
  for (let line = await read(); line !== null; line = await read()) {
    parseLine(line, lineData);
    output.add(formatOffsets(line, lineData));
  }
  return output.toString();
}

function* oneByteAtATime(input: Buffer): Generator<Uint8Array> {
  const chunk = new Uint8Array(1);
  for (const byte of input) {
    chunk[0] = byte;
    yield chunk;
  }
}

function printNodes(input: Buffer, format: (node: AnyNode) => string, indent?: string): string {
  const output = new Output();
  for (const node of useDocumentSync(input.toString(), indent)) if (!node.isEmpty()) output.add(format(node));
  return output.toString();
}

async function printCollected(input: Buffer): Promise<string> {
  const nodes = await useDocument(input.toString()).collect();
  return nodes.map((node) => (node.isEmpty() ? '' : formatContent(node))).join('');
}

async function printFromAsyncReader(input: Buffer): Promise<string> {
  const read = createStringReader(input.toString());
  const output = new Output();
  for await (const node of useDocument(async () => read())) if (!node.isEmpty()) output.add(formatContent(node));
  return output.toString();
}

function printMapped(input: Buffer): string {
  const document = useDocumentSync(createStringReader(input.toString()));
  return document.map((node) => (node.isEmpty() ? '' : `${node.head}: ${node.tail}\n`)).join('');
}

async function printSections(input: Buffer): Promise<string> {
  const text = input.toString();
  const sections = await useDocument(text).filter((node) => node.is('database') || node.is('server'));
  const flags = useDocumentSync(text).find((node) => node.is('feature_flags'));
  return `Found ${sections.length} config sections\n${flags ? 'Found feature flags section\n' : ''}`;
}

async function printConfig(input: Buffer): Promise<string> {
  const { next, level, line, head, tail, match } = useDocument(input.toString());
  const output = new Output();
  while (await next()) {
    if (!match('config')) continue;
    output.add('Found config section using legacy API\n');
    const configLevel = level();
    while (await next(configLevel)) {
      const [initial = ''] = head();
      if (line() !== '') output.add(`Config item: head starts with '${initial}', tail='${tail()}'\n`);
    }
  }
  return output.toString();
}

// Async, because a synchronous recursion would fill the call stack on a deep document.
async function printTree(input: Buffer, format: (node: AnyNode, parentLine: number) => string): Promise<string> {
  const output = new Output();
  async function visit(nodes: AsyncIterable<TerraceNode>, parentLine: number): Promise<void> {
    for await (const node of nodes) {
      output.add(format(node, parentLine));
      await visit(node.children(), node.lineNumber);
    }
  }
  await visit(useDocument(input.toString()), 0);
  return output.toString();
}

function printBlocks(input: Buffer): string {
  const output = new Output();
  for (const node of useDocumentSync(input.toString())) {
    output.add(`@${node.lineNumber} ${node.head}\n`);
    for (const child of node.children()) output.add(`>${child.raw(node.level + 1)}\n`);
  }
  return output.toString();
}

function printFirstChildren(input: Buffer): string {
  const output = new Output();
  for (const node of useDocumentSync(input.toString())) {
    const [child] = node.children();
    output.add(`${node.lineNumber} ${child?.lineNumber ?? '-'}\n`);
  }
  return output.toString();
}

function formatOffsets(line: string, { level, indent, offsetHead, offsetTail }: LineData): string {
  const offsets = `offsetHead ${countCodePoints(line, offsetHead)} | offsetTail ${countCodePoints(line, offsetTail)}`;
  return `| level ${level} | indent ${indent} | ${offsets} | line ${line} |\n`;
}

function formatHeadAndTail(line: string, { offsetHead, offsetTail }: LineData): string {
  return `| head ${line.slice(offsetHead, offsetTail)} | tail ${line.slice(offsetTail + 1)} |\n`;
}

function formatParts({ level, head, tail }: AnyNode): string {
  return `| level ${level} | head "${head}" | tail "${tail}" |`;
}

function formatContent(node: AnyNode): string {
  return `${formatParts(node)} content "${node.content}" |\n`;
}

function formatMethods(node: AnyNode): string {
  const { head, tail, content, lineNumber } = node;
  return (
    `Node: head="${head}", tail="${tail}", isEmpty=${tail === ''}, is(title)=${node.is('title')}\n` +
    `content="${content}", raw(0)="${node.raw(0)}", lineNumber=${lineNumber}\n`
  );
}

/** Turns a UTF-16 offset into one in code points, by not counting the second half of each surrogate pair. */
function countCodePoints(line: string, offset: number): number {
  return offset - (line.slice(0, offset).match(LOW_SURROGATES)?.length ?? 0);
}
