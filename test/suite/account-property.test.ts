// Makes suites, damages them as people do, and checks that nothing is lost or changed in silence.
import { mkdirSync, rmSync, symlinkSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { awkwardBytes, SEEDED } from '../support/properties.js';
import { diagnosticsOf, withSources } from '../support/suites.js';

const RUNS = { ...SEEDED, numRuns: Math.ceil(SEEDED.numRuns / 2) };

const mostly = (usual, ...others) =>
  fc.oneof({ weight: 3, arbitrary: fc.constant(usual) }, { weight: 1, arbitrary: fc.constantFrom(...others) });

/** Valid in JSON and in YAML. */
const quoted = (text) =>
  JSON.stringify(text).replace(/[\x7f-\x9f\u2028\u2029\ufeff-\uffff]/g, (character) => {
    return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  });

/** Each input is `[as it is written, the bytes that must arrive]`. */
const textInput = awkwardBytes.map((bytes) => [quoted(`${bytes}`), Buffer.from(`${bytes}`)]);
const bare = (...spellings) => fc.constantFrom(...spellings).map((text) => [text, Buffer.from(text)]);
const INPUTS = {
  json: fc.oneof(textInput, bare('1.0', '-0', '1E400', 'null', 'false', '[]', '{"a":1,"a":2}')),
  yaml: fc.oneof(
    textInput,
    bare('1.0', '0x1F', 'TRUE', 'False', '~', 'NULL', '.inf', 'no', '[]'),
    awkwardBytes.map((bytes) => [`!!binary "${bytes.toString('base64')}"`, bytes]),
  ),
};

const groupsIn = (format) =>
  fc.array(
    fc.record({
      damage: mostly('none', 'misspelt key', 'odd type', 'lost dash', 'repeated key'),
      items: fc.array(
        fc.record({
          input: INPUTS[format],
          damage: mostly('none', 'comment', 'comment', 'disabled', 'disabled', 'lost dash', 'misspelt key'),
        }),
        { minLength: 1, maxLength: 3 },
      ),
    }),
    { maxLength: 3 },
  );

/** The members of one item, or a comment. */
function membersOf({ input: [written], damage }) {
  if (damage === 'comment') return undefined;
  const inputKey = damage === 'misspelt key' ? 'ni' : 'in';
  return [`"${inputKey}": ${written}`, '"out": "x"', `"off": ${damage === 'disabled'}`];
}

/** Writes a file, and works out from the damage alone what must become of it. */
function writeDataFile(groups, format) {
  const all = [{ damage: 'none', items: [{ input: ['"first"', Buffer.from('first')], damage: 'none' }] }, ...groups];
  const fate = { inputs: [], leftOut: 0, warned: 0, isError: false };
  const texts = all.map(({ damage, items: drawn }) => {
    const items = damage === 'lost dash' ? [{ input: ['"lost"'], damage: 'none' }] : drawn;
    const list = [];
    for (const item of items) {
      const [members, previous] = [membersOf(item), list.at(-1)];
      if (item.damage === 'lost dash' && previous) previous.push(...members);
      else list.push(members);
    }
    const isRead = damage === 'none' && list.some(Boolean);
    fate.isError ||= damage === 'repeated key';
    if (!isRead) [fate.leftOut, fate.warned] = [fate.leftOut + 1, fate.warned + 1];
    for (const item of isRead ? items : []) {
      if (item.damage === 'comment' || item.damage === 'disabled') fate.leftOut++;
      else fate.inputs.push(item.input[1]);
      fate.isError ||= item.damage === 'misspelt key' || list.length < items.length;
    }
    return (format === 'json' ? jsonGroup : yamlGroup)(damage, list);
  });
  return { text: format === 'json' ? `[${texts.join(',')}]` : texts.join(''), fate };
}

function jsonGroup(damage, list) {
  const items = list.map((members) => (members ? `{${members}}` : '"why"'));
  const value = { 'odd type': '7', 'lost dash': items[0] }[damage] ?? `[${items}]`;
  const member = `"${damage === 'misspelt key' ? 'test' : 'tests'}": ${value}`;
  return `{${damage === 'repeated key' ? [member, member] : member}}`;
}

function yamlGroup(damage, list) {
  const dash = damage === 'lost dash' ? ' ' : '-';
  const items = list.map((members) => `  ${dash} ${members?.join('\n    ') ?? 'why'}\n`);
  const member = `${damage === 'misspelt key' ? 'test' : 'tests'}:${damage === 'odd type' ? ' 7\n' : `\n${items.join('')}`}`;
  return damage === 'repeated key' ? `- ${member}  ${member}` : `- ${member}`;
}

test.for([
  ['json', '*/tests/*'],
  ['yaml', '*/tests/*'],
  ['yaml', '**/tests/*'],
])('every item of a damaged %s file is accounted for under %s', ([format, each]) => {
  const source = { data: `c/*.${format}`, each, input: '${in}', output: '${out}', 'only-if': '${off} == false' };
  const { load, write, path } = withSources([source]);
  const [file, link] = [path(`c/t.${format}`), path(`c/u.${format}`)];
  fc.assert(
    fc.property(groupsIn(format), fc.boolean(), (groups, isLinked) => {
      const { text, fate } = writeDataFile(groups, format);
      write(`c/t.${format}`, text);
      rmSync(link, { force: true });
      if (isLinked) symlinkSync(file, link);
      const errors = diagnosticsOf(load);
      expect(errors.length > 0, text).toBe(fate.isError);
      for (const error of errors)
        expect(error).toMatchObject({ file: expect.stringContaining(path('c')), line: expect.any(Number) });
      if (fate.isError) return;

      const { cases, leftOut } = load();
      const copies = isLinked ? 2 : 1;
      expect(
        cases.map(({ input }) => input),
        text,
      ).toEqual(fate.inputs);
      expect(cases.length + leftOut.length, text).toBe(copies * (fate.inputs.length + fate.leftOut));
      expect(
        leftOut.filter(({ warning }) => warning),
        text,
      ).toHaveLength(copies * fate.warned);
    }),
    RUNS,
  );
});

/** What each kind of damage does to the pair `N.in` and `N.out`, and the reasons for which its files are left out. */
const PAIRS = {
  none: { isCase: true },
  'misspelt extension': { input: 'N.ni', reasons: ['no-input'] },
  'upper case': { input: 'N.IN', reasons: ['near-miss', 'no-input'] },
  'leading dot': { input: '.N.in', output: '.N.out', reasons: ['near-miss'] },
  excluded: { input: 'N.old.in', output: 'N.old.out', reasons: ['excluded'] },
  'both are links': { inputLink: 'first.in', outputLink: 'first.out', reasons: ['copy'] },
  'the input is a link': { inputLink: 'first.in', isCase: true },
  'broken link': { inputLink: 'gone', isError: true },
  'misspelt expected file': { output: 'N.otu', isError: true },
};

test('every file of a damaged corpus is accounted for', () => {
  const { load, write, path } = withSources([{ inputs: 'c/*.in', 'output-extension': '.out', exclude: '*.old.in' }]);
  const pairs = fc.array(fc.tuple(mostly('none', ...Object.keys(PAIRS)), awkwardBytes), { maxLength: 8 });
  fc.assert(
    fc.property(pairs, (drawn) => {
      rmSync(path('c'), { recursive: true, force: true });
      mkdirSync(path('c'));
      const fate = { inputs: [], reasons: [], isError: false };
      for (const [index, [damage, bytes]] of drawn.entries()) {
        const { input = 'N.in', output = 'N.out', inputLink, outputLink, ...pair } = PAIRS[damage];
        for (const [name, link] of [
          [input, inputLink],
          [output, outputLink],
        ]) {
          if (link) symlinkSync(link, path(`c/${name.replace('N', index)}`));
          else write(`c/${name.replace('N', index)}`, bytes);
        }
        if (pair.isCase) fate.inputs.push(inputLink ? Buffer.from('first') : bytes);
        fate.reasons.push(...(pair.reasons ?? []));
        fate.isError ||= Boolean(pair.isError);
      }
      for (const name of ['c/first.in', 'c/first.out']) write(name, 'first');
      const errors = diagnosticsOf(load);
      expect(errors.length > 0).toBe(fate.isError);
      for (const error of errors) expect(error.file).toContain(path('c'));
      if (fate.isError) return;

      const { cases, leftOut } = load();
      expect(cases.map(({ input }) => input)).toEqual([...fate.inputs, Buffer.from('first')]);
      expect(leftOut.map(({ reason }) => reason).sort()).toEqual(fate.reasons.sort());
    }),
    RUNS,
  );
});
