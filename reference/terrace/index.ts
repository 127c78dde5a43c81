export * from './browser.js';
export { createFileReader, createStdinReader } from './file-reader.js';
