export { type Idv, parseIdv, readIdv, readString } from './idv.js';
export { type Entry, IdvError } from './parse.js';
