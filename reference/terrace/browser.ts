export { createLineData, type LineData, parseLine } from './core.js';
export { type TerraceDocument, useDocument, useDocumentSync } from './document.js';
export type { TerraceNode } from './node.js';
export type { Reader } from './position.js';
export { createStreamReader, type StreamReader } from './stream-reader.js';
export { createStringReader, type SyncReader } from './string-reader.js';
