import { expect, test } from 'vitest';
import { rogueProject } from '../support/rogue.js';
import { fuzzable } from './support.js';

// In a strict format, taking a trigger out mostly makes the input invalid, and one fault has many smallest inputs.
const settings = (bug) => `(text) => {
  const found = Object.create(null);
  for (const line of text.split("\\n").filter(Boolean)) {
    let [, key, value] = /^(\\w+)=(.*)$/.exec(line) ?? refuse();
    ${bug};
    found[key] = value;
  }
  return JSON.stringify(found);
}`;
const json = (bug) => `(text) => {
  try { JSON.parse(text); } catch { ${bug}; }
  JSON.parse(text);
  return "valid";
}`;
const template = (bug) => `(pattern, data) => { ${bug}; return pattern + JSON.stringify(data); }`;

const SETTINGS = { library: settings, passing: { input: 'a=1\nb=two', output: '{"a":"1","b":"two"}' } };
const PAIRS = {
  'a refusal with the same message': {
    ...SETTINGS,
    known: ['if (value.includes("=")) refuse()', { input: 'a=x=y', output: '{"a":"x=y"}' }],
    fresh: ['if (value === "") refuse()', /^a=$/],
  },
  'a value that is cut, beside one that is trimmed': {
    ...SETTINGS,
    known: ['value = value.trim()', { input: 'a= 1', output: '{"a":" 1"}' }],
    fresh: ['value = value.replace("\\0", "")', /^a=\0$/],
  },
  'a value that is cut, beside a repeated key': {
    ...SETTINGS,
    known: ['if (key in found) continue', { input: 'a=1\na=2', output: '{"a":"2"}' }],
    fresh: ['value = value.replace("\\t", "")', /^a=\t$/],
  },
  'another input that is wrongly accepted': {
    library: json,
    passing: { input: '{"a":[1,2,3]}', output: 'valid' },
    known: ['text = text.replace(/,\\s*\\]/g, "]")', { input: '[1,2,]', reject: true }],
    fresh: ['text = text.replace(/(?<![\\w."])0+(\\d)/g, "$1")', /^0\d$/],
  },
  "a function's empty argument": {
    library: template,
    call: { arguments: ['pattern', 'data'] },
    passing: { input: '{"pattern":"one","data":[1]}', output: 'one[1]' },
    known: ['pattern = pattern.replaceAll("%", "%25")', { input: '{"pattern":"a%b","data":{}}', output: 'a%b{}' }],
    fresh: ['if (pattern === "") return "OOPS"', /"pattern":""/],
  },
};

function projectWith({ library, call, passing, known }, bug) {
  const cases = [
    { name: 'known', ...known[1] },
    { name: 'passing', ...passing },
  ];
  const files = {
    'lib.mjs': `const refuse = () => { throw new SyntaxError("bad line"); };
export const ref = ${library('')};
export const mine = ${library(bug)};`,
    'cases.mjs': `export default () => ${JSON.stringify(cases)};`,
    'known.yaml': { mine: [{ case: '* > known', reason: 'known' }] },
  };
  const calling = (name) => ({ js: `./lib.mjs:${name}`, refuses: ['SyntaxError'], 'output-as': 'text', ...call });
  const config = { suites: [{ loader: './cases.mjs' }], reference: 'ref', 'known-failures': 'known.yaml' };
  return fuzzable(rogueProject('', { ref: calling('ref'), mine: calling('mine') }, config, files));
}

test.for(Object.entries(PAIRS))('a known failure passes alone, and does not hide %s', async ([, pair]) => {
  const [[knownBug], [freshBug, smallest]] = [pair.known, pair.fresh];
  const alone = await projectWith(pair, knownBug).fuzz('--runs', '2000');
  expect(alone, alone.stdout).toMatchObject({ code: 0, stdout: expect.stringContaining('as in the known failure') });

  const project = projectWith(pair, `${freshBug}; ${knownBug}`);
  expect(await project.fuzz('--runs', '2000')).toMatchObject({ code: 1 });
  const reported = project.found().filter(({ name }) => name.startsWith('Found'));
  expect(reported.map(({ input }) => input.toString())).toContainEqual(expect.stringMatching(smallest));
});
