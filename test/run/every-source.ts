import { rogue, rogueProject } from '../support/rogue.js';

const LOADER = `import { readFileSync } from 'node:fs';
export default () =>
  readFileSync(new URL('spec.txt', import.meta.url), 'utf8')
    .split('\\n')
    .map((text, index) => ({ name: 'line ' + (index + 1), input: text, output: text, file: 'spec.txt', line: index + 1 }));`;

export const ITEMS = [
  { name: 'right', in: 'a', out: 'a' },
  { name: 'known', in: 'wrong', out: 'wrong' },
  { name: 'new', in: 'b', out: 'b', tags: ['new'] },
  { name: 'open', in: 'c' },
];

const DATA = { data: 'cases.json', name: '${name}', input: '${in}', output: '${out}', tags: '${tags}' };

/** Cases from a data file and a loader, with a reference, a known failure and a tag that is not supported. */
export const CONFIG = {
  suites: [{ ...DATA, 'missing-output': 'reference' }, { loader: './load.mjs' }],
  implementations: {
    ref: rogue('persistent', { env: { ALWAYS: 'echo' } }),
    mine: rogue('persistent', { 'skip-tags': ['new'] }),
  },
  reference: 'ref',
  'known-failures': 'known.yaml',
};

export const FILES = {
  'cases.json': ITEMS,
  'load.mjs': LOADER,
  'spec.txt': 'one\ntwo',
  'known.yaml': { mine: [{ case: 'cases.json > known', reason: 'later' }] },
};

export function everySourceProject() {
  return rogueProject([], undefined, CONFIG, FILES);
}
