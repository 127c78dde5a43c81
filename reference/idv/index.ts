// All of this is public, as terrace-conform/idv.
export { type EntryParser, Idv, parseIdv, readIdv, readString, StringProperty } from './idv.js';
export { type Entry, IdvError, type Line } from './parse.js';
