import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import { renderBadges } from '../../harness/report/badge.js';
import {
  GREEN,
  HOSTILE_TEXTS,
  hostile,
  inSuites,
  MISSING_TOOLCHAIN,
  PASSED,
  QUIETLY_RED,
  withRun,
  wrong,
} from './samples.js';

function parse({ svg }) {
  const [parser, elements, texts] = [new SaxesParser(), [], []];
  parser.on('opentag', ({ name }) => elements.push(name));
  parser.on('text', (text) => elements.at(-1) === 'text' && text.trim() && texts.push(text));
  parser.write(svg).close();
  return { elements, label: texts[0], value: texts[1] };
}

const values = (results) => renderBadges(results).map((badge) => parse(badge).value);

test('only passing every case that ran is 100%', () => {
  const firsts = { all: PASSED, wrong: wrong(), known: { status: 'known-failure' }, skips: { status: 'skipped' } };
  const results = inSuites(['a'], 3000, Object.keys(firsts), (_, index, name) => (index === 0 ? firsts[name] : PASSED));
  expect(values(results)).toEqual(['100%', '99.9%', '99.9%', '100%']);
  expect(renderBadges(results)[0].fileName).toBe('all.svg');
  expect(parse(renderBadges(results)[0]).label).toBe('all conformance');
});

test('a rate is not given for what did not run, and a shard says that it is one', () => {
  expect(values(MISSING_TOOLCHAIN)).toEqual(['100%', 'not run']);
  expect(values(QUIETLY_RED[0][1])).toEqual(['build failed', '100%']);
  expect(values(withRun(GREEN, { stopped: 'interrupt' }))).toEqual(['incomplete', 'incomplete']);
  expect(values(withRun(GREEN, { shard: { index: 1, total: 4 } }))[0]).toBe('50% of shard 1/4');
});

test.for(HOSTILE_TEXTS)('hostile text %# stays text', (text) => {
  expect(parse(renderBadges(hostile(text))[0]).elements).toEqual(parse(renderBadges(GREEN)[0]).elements);
});

test('each name gets a file of its own, inside the folder, on every system', () => {
  const names = [
    '../up',
    'a/b',
    'a_b',
    'a\\b',
    'Go',
    'go',
    'NUL',
    'con.js',
    '..',
    '',
    '-rf',
    'é',
    'è',
    'n'.repeat(400),
  ];
  const files = renderBadges(inSuites(['a'], 1, names)).map(({ fileName }) => fileName.toLowerCase());
  expect(new Set(files).size).toBe(names.length);
  for (const file of files) expect(file).toMatch(/^(?!(nul|con)\.)\w[\w.+-]{0,80}\.svg$/);
});
