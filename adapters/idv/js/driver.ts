import { type Entry, type Idv, IdvError, parseIdv, readIdv, readString } from '../../../reference/idv/index.js';
import { Failure, Rejection, serve } from '../../common/js/serve.js';

const keys = new Map<string, (idv: Idv, tag: string) => unknown>([
  ['parse:entries', (idv) => showAll(idv)],
  ['get:property', (idv, tag) => show(idv.getProperty(tag))],
  ['get:list', (idv, tag) => idv.getList(tag).map(show)],
  ['get:map', (idv, tag) => Array.from(idv.getMap(tag), ([name, entry]) => [name, show(entry)])],
  ['get:merged-map', (idv, tag) => Array.from(idv.getMergedMap(tag), ([name, merged]) => [name, showAll(merged)])],
  ['read:string', (idv, tag) => idv.getList(tag).map(readString)],
  ['read:idv', (idv, tag) => idv.getList(tag).map(readIdv).map(showAll)],
]);

serve({ name: `idv-js (Node ${process.versions.node})` }, ({ key, input, args: [tag = 'Item'] }) => {
  const query = keys.get(key);
  if (!query) throw new Failure(`unknown key: ${key}`);
  try {
    return `${JSON.stringify(query(parseIdv(input.toString()), tag))}\n`;
  } catch (error) {
    if (error instanceof IdvError) return new Rejection(error.message);
    throw error;
  }
});

function showAll(idv: Idv): unknown {
  return idv.entries.map(show);
}

function show(entry: Entry | undefined): unknown {
  return entry ? [entry.tag, entry.distinguisher, entry.document.map((line) => line.text)] : null;
}
