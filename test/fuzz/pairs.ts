import { expect } from 'vitest';
import { writeBlock } from '../../harness/suite/escapes.js';
import { withBugs } from './support.js';

const refuse = (condition) => `if (${condition}) return new Rejection("bad input")`;
const crash = (condition, stderr = '') =>
  `if (${condition}) { ${stderr && `console.error("${stderr}");`} process.exit(3) }`;
const has = (text) => `text.includes(${JSON.stringify(text)})`;

/**
 * Faults to plant in a driver that echoes its input. Each has its code, the input of a case that shows it, and a pattern
 * for the finding that it should give. Those of one kind fail in the same way wherever they can, to be hard to tell apart.
 */
export const FAULTS = {
  'escapes %': ['text = text.replaceAll("%", "%25")', '%41', /^%$/],
  'is wrong on nothing': ['if (text === "") return "OOPS"', '', /^$/],
  'is wrong on two %': [`if (/%.*%/s.test(text)) return "OOPS"`, '%4%1', /^%%$/],
  'is wrong on a final %': ['if (text.endsWith("%")) return text + "!"', 'one %', /^%$/],
  'shouts beside %': [`if (${has('%')}) text = text.toUpperCase()`, 'a%41', /%/],
  'loses all at %%': [`if (${has('%%')}) return ""`, '4%%1', /%%/],
  'reads Latin-1': ['text = Buffer.from(text).toString("latin1")', 'é', /^\P{ASCII}$/u],
  'is wrong beyond U+FFFF': ['if (/[^\\0-\\uffff]/u.test(text)) return "OOPS"', '😀', /[^\0-\uffff]/u],
  'drops NUL': ['text = text.replaceAll("\\0", "")', 'x\0y', /^\0$/],
  'drops inner returns': ['text = text.replace(/(?<=\\S)\\r(?=\\S)/g, "")', 'x\ry', /\r/],
  'drops tabs': ['text = text.replaceAll("\\t", "")', 'x\ty', /^\t$/],
  trims: ['text = text.trim()', ' one two', /^\s/],
  lowers: ['text = text.toLowerCase()', 'One Two', /^\p{Lu}$/u],
  'loses what is not ASCII': ['text = text.replace(/\\P{ASCII}/gu, "?")', 'grün', /^é$/],
  'escapes several marks': ['text = text.replace(/[/?&]/g, encodeURIComponent)', 'a/b?c&d', /^[/?&]$/],
  'reverses after #': [`if (${has('#')}) text = [...text].reverse().join("")`, 'one #two', /#/],
  'cuts at 40': ['text = text.slice(0, 40)', 'long '.repeat(10), /^a{41}$/],
  'refuses %': [refuse(has('%')), '%41', /^%$/],
  'refuses nothing': [refuse('text === ""'), '', /^$/],
  'refuses short input': [refuse('text.length < 3'), 'ab', /^.{0,2}$/s],
  'refuses NUL': [refuse(has('\0')), 'x\0y', /^\0$/],
  'refuses a leading space': [refuse('text.startsWith(" ")'), ' one two', /^ $/],
  'refuses digits': [refuse('/\\d/.test(text)'), 'one 2', /^\d$/],
  'refuses long input': [refuse('text.length > 30'), 'long '.repeat(10), /^a{31}$/],
  'refuses a second =': [refuse('/=.*=/s.test(text)'), 'a=x=y', /=.*=/],
  'refuses a final =': [refuse('text.endsWith("=")'), 'a=', /^=$/],
  'refuses brackets': [refuse('/\\[.*\\]/s.test(text)'), 'one [two]', /^\[\]$/],
  'throws on %': [`if (${has('%')}) throw new Error("boom")`, '%41', /^%$/],
  'throws on nothing': ['if (text === "") throw new Error("boom")', '', /^$/],
  'throws on two %': ['if (/%.*%/s.test(text)) throw new Error("boom again")', '%4%1', /^%%$/],
  'crashes on %': [crash(has('%'), 'no escape'), '%41', /^%$/],
  'crashes on nothing': [crash('text === ""', 'no escape'), '', /^$/],
  'crashes on NUL': [crash(has('\0'), 'no escape'), 'x\0y', /^\0$/],
  'crashes on %4 elsewhere': [crash('/%4$/.test(text)', 'out of bounds'), '%4', /^%4$/],
  'hangs on %': [`while (${has('%')});`, '%41', /^%$/],
  'hangs on nothing': ['while (text === "");', '', /^$/],
};

/** Who else is fuzzed. With one other and no reference, every difference is a tie. */
const SETUPS = {
  'a reference': { others: { ref: '' }, config: { reference: 'ref' } },
  'a majority': { others: { one: '', two: '' }, config: {} },
  'a comparator': { others: { ref: '' }, config: { reference: 'ref', compare: './same.mjs' } },
  'a tie': { others: { other: '' }, config: {} },
  'no other': { others: {}, config: {} },
};

/** A project in which `mine` has the known fault, and perhaps a new one, which comes first in its code. */
export function plant(known, fresh, setup = 'a reference') {
  const [knownCode, knownInput] = FAULTS[known];
  const block = (name, text) => [`  ${name}`, ...writeBlock(Buffer.from(text)).map((line) => `   ${line}`)].join('\n');
  const echo = (name, text) => ` it ${name}\n${block('input', text)}\n${block('output', text)}\n`;
  const files = {
    'test/a.tce': `#schema test\ndescribe S\n${echo('known', knownInput)}${echo('plain', 'one two')}`,
    'same.mjs': 'export const normalize = (text) => text;',
    'known.yaml': { mine: [{ case: 'a.tce > S > known', reason: 'known' }] },
  };
  const { others, config } = SETUPS[setup];
  const bugs = { mine: fresh ? `${FAULTS[fresh][0]}; ${knownCode}` : knownCode, ...others };
  const project = withBugs(bugs, { ...config, 'known-failures': 'known.yaml' }, files);
  const timeout = `${known} ${fresh}`.includes('hangs') ? ['--timeout', '1500'] : [];
  return { ...project, fuzz: (...args) => project.fuzz(...timeout, ...args) };
}

export async function expectExcused(known, setup) {
  const { code, stdout } = await plant(known, undefined, setup).fuzz();
  expect(code, stdout).toBe(0);
  expect(stdout).toMatch(/as in the known failure a.tce > S > known.*0 new findings, and \d set apart/s);
}

export async function expectReported(known, fresh, setup) {
  const project = plant(known, fresh, setup);
  const { code, stdout } = await project.fuzz();
  expect(code, stdout).toBe(1);
  const reported = project.found().filter(({ name }) => name.startsWith('Found'));
  expect(
    reported.map(({ input }) => input.toString()),
    stdout,
  ).toContainEqual(expect.stringMatching(FAULTS[fresh][2]));
}
