import { truncateSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { project } from '../support/project.js';
import { damaged, SEEDED } from '../support/properties.js';
import { diagnosticsOf, loadFrom } from '../support/suites.js';

const SUITE = `#schema test
describe Café
 key k
 file d/f
  x
 it one 😀
  input
   a

    b\\s
  args
   -f
  compare json
  output [1]
 describe Inner
  it two
   timeout 5
   reject ^x
`;
const idsOf = ({ cases }) => cases.map(({ id }) => id);

test('ids follow the folder or glob that a file was found through', () => {
  const one = '#schema test\ndescribe D\n it c\n';
  const { cwd, path } = project({
    't [1]/sub/b.tce': one,
    't [1]/a.tce': one,
    't [1]/data.tce': 'config\n',
    't [1]/c.txt': one,
  });
  const both = ['a.tce > D > c', 'sub/b.tce > D > c'];
  expect(idsOf(loadFrom(cwd, 't [1]'))).toEqual(both);
  expect(idsOf(loadFrom(cwd, 't [1]/**/*.tce'))).toEqual(both);
  expect(idsOf(loadFrom('/', path('t [1]/**/*.tce')))).toEqual(both);
  expect(idsOf(loadFrom(cwd, 't [1]', 't [1]/a.tce'))).toEqual(both);
  expect(idsOf(loadFrom(cwd, 't [1]/sub/b.tce'))).toEqual(['b.tce > D > c']);
});

test('repeated names all load, under distinct ids', () => {
  const { cwd } = project({ 'a.tce': 'describe D\n it c\n it c\n it c (3)\n it c\n it c (2)\n' });
  expect(idsOf(loadFrom(cwd, 'a.tce')).map((id) => id.slice(12))).toEqual([
    'c',
    'c (2)',
    'c (3)',
    'c (4)',
    'c (2) (2)',
  ]);
});

test('a suite whose header is mistyped is not passed over in silence', () => {
  const { cwd } = project({ 't/a.tce': SUITE, 't/b.tce': SUITE.replace('schema', 'shema') });
  expect(loadFrom(cwd, 't').warnings).toEqual([expect.stringMatching(/b\.tce:1: .*passed over/)]);
});

test.for([
  ['a byte-order mark', Buffer.from(`\uFEFF${SUITE}`)],
  ['CRLF', Buffer.from(SUITE.replaceAll('\n', '\r\n'))],
  ['UTF-16LE', Buffer.from(`\uFEFF${SUITE.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['UTF-16BE', Buffer.from(`\uFEFF${SUITE}`, 'utf16le').swap16()],
  ['UTF-16 without a mark', Buffer.from(SUITE, 'utf16le')],
])('%s changes nothing', ([, bytes]) => {
  const { cwd, write } = project({ 't/a.tce': SUITE });
  const clean = loadFrom(cwd, 't');
  write('t/a.tce', bytes);
  expect(loadFrom(cwd, 't')).toEqual({ ...clean, contents: expect.any(Map) });
});

test('every error of every file is told at once', () => {
  const { cwd } = project({
    't/a.tce': Buffer.from('#schema test\ndescribe D\n it caf\xe9\n  inptu a\n', 'latin1'),
    't/b.tce': '#schema test\ndescribe D\n it c\n  timeout x\n',
    't/c.tce': '#schema test\rdescribe D\r it c\r',
  });
  const places = diagnosticsOf(() => loadFrom(cwd, 't', 'absent')).map(
    ({ file, line }) => `${file?.slice(-5)}:${line}`,
  );
  expect(places).toEqual(['a.tce:3', 'a.tce:4', 'b.tce:4', 'c.tce:1', 'undefined:undefined']);
});

test('a suite over 256 MiB is refused', () => {
  const { cwd, path } = project({ 'a.tce': SUITE });
  truncateSync(path('a.tce'), 256 * 2 ** 20 + 1);
  expect(diagnosticsOf(() => loadFrom(cwd, 'a.tce'))[0].cause).toContain('256 MiB');
});

test('a damaged suite gives cases or located errors, and never another exception', () => {
  const { cwd, write } = project();
  fc.assert(
    fc.property(damaged(Buffer.from(SUITE)), (bytes) => {
      write('a.tce', bytes);
      for (const diagnostic of diagnosticsOf(() => loadFrom(cwd, 'a.tce'))) {
        expect(diagnostic).toEqual({
          file: expect.any(String),
          line: expect.any(Number),
          cause: expect.stringMatching(/\w/),
          fix: expect.stringMatching(/\w/),
        });
      }
    }),
    SEEDED,
  );
});
