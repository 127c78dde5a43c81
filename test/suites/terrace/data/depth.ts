// The documents of depth.test.tce.
import { at, type Document, keysExcept, LINE_KEYS, NODE_KEYS } from './document.js';

/** These keys loop over scopes, so they get the deeper nesting. */
const SCOPE_KEYS = ['new-api:hierarchical', 'document:blocks', 'new-api:legacy-compat'];
const PARENT_KEYS = ['document:tree', 'document:first-child'];

export const DEPTH: Document[] = [
  {
    folder: 'levels-256',
    group: 'Levels past 255',
    name: 'counts levels past 255',
    subgroups: { Lines: LINE_KEYS, Nodes: NODE_KEYS },
    text: [
      ...['config', at(128, 'a'), at(255, 'b'), at(256, 'server c'), '', at(257, 'd'), at(256, 'e'), 'f'],
      ...[at(255, 'config'), at(256, 'g'), at(256, 'config'), at(255, 'h')],
      ...[at(256, 'config'), at(257, 'i'), at(256, 'j')],
    ].join('\n'),
  },
  {
    folder: 'levels-65536',
    group: 'Levels past 65,535',
    name: 'counts levels past 65,535',
    subgroups: { Nodes: NODE_KEYS },
    text: [at(65_535, 'config'), at(65_536, 'server a'), '', ' b'].join('\n'),
    keys: keysExcept('reader:chunks'),
  },
  {
    folder: 'nesting-260',
    group: 'Nesting past 255',
    name: 'follows 260 nested nodes',
    subgroups: { Nodes: NODE_KEYS },
    text: nesting(260),
    keys: keysExcept('reader:chunks', ...SCOPE_KEYS, ...PARENT_KEYS),
  },
  {
    folder: 'nesting-1030',
    group: 'Nesting past 1,000',
    name: 'follows 1,030 nested nodes',
    text: nesting(1030),
    keys: SCOPE_KEYS,
  },
  {
    folder: 'nesting-1030',
    group: 'Parents past 1,000',
    name: 'knows the parent of each of 1,030 nested nodes',
    text: nesting(1030),
    keys: PARENT_KEYS,
  },
  {
    folder: 'children-1031',
    group: 'Over 1,000 children',
    name: 'reads all of 1,031 children',
    subgroups: { Lines: LINE_KEYS, Nodes: NODE_KEYS },
    text: `config\n${' server a\n'.repeat(1030)} feature_flags\nz`,
  },
  {
    folder: 'lines-65541',
    group: 'Line numbers past 65,535',
    name: 'counts lines past 65,535',
    text: `config\n a\n${'\n'.repeat(65_536)} server b\ntitle c\n feature_flags`,
    keys: ['new-api:node-methods', 'document:blocks', ...PARENT_KEYS],
  },
];

function nesting(depth: number): string {
  const stairs = Array.from({ length: depth - 1 }, (_, index) => at(index + 1, 'server a'));
  return ['config', ...stairs, ' feature_flags', 'z'].join('\n');
}
