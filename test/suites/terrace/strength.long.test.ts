import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { cases, passes } from './cases.js';
import { MISTAKES } from './mistakes.js';
import { answer, KEYS } from './model.js';
import { SHAPE_MISTAKES } from './shape-mistakes.js';

const smallestFirst = cases.toSorted((a, b) => a.input.length - b.input.length);
const probes = generateProbes(Number(process.env.PROBES ?? 100));

// A library may make a mistake in one layer only, so each key that can show it must catch it alone.
describe.each(Object.entries({ ...MISTAKES, ...SHAPE_MISTAKES }))(
  'the Terrace suite catches mistakes of %s',
  (_topic, mistakes) => {
    it.for(mistakes)('%s', ([name, mistake, witness]) => {
      const tried = witness === undefined ? probes : [withAnswers(witness)];
      const showing = KEYS.filter((key) =>
        tried.some(({ input, right }) => answer(key, input, mistake) !== right[key]),
      );
      const isCaught = (key) => smallestFirst.some((testCase) => testCase.key === key && !passes(testCase, mistake));

      expect(showing).not.toEqual([]);
      // reader:chunks costs a read for every byte, so it is spared the line of 1 MiB.
      expect(showing.filter((key) => !isCaught(key))).toEqual(name.includes('1048576') ? ['reader:chunks'] : []);
    });
  },
);

/** Documents that owe nothing to the suite, to find out under which keys a mistake shows. */
function generateProbes(count) {
  const word = fc.constantFrom('config', 'config', 'server', 'title', 'feature_flags', 'Config', 'conf', 'a', '');
  const oddity = fc.constantFrom(
    ...'\0\t\v\f\r\x1a\x1c\x85\xa0à\u010a\u0120\u0301\u200b\u2028\u3000\ufb01\ufeff\ufffd\uffffé😀 "#:<\\',
    ...['%%', '{{', '$&', '\\n', 'e\u0301', '"a b"', '  ', ' #'],
  );
  const part = fc.oneof(word, word, oddity, fc.tuple(word, oddity).map(join), fc.tuple(oddity, word).map(join));
  const indentation = fc.constantFrom('', '', ' ', ' ', '  ', '    ', '\t');
  const content = fc.array(part, { maxLength: 3 }).map((parts) => parts.join(' '));
  const lines = fc.array(fc.tuple(indentation, content).map(join), { maxLength: 16, size: 'max' });
  const document = fc.tuple(
    fc.constantFrom('', '\ufeff', '\n', 'config\n'),
    lines.map((all) => all.join('\n')),
    fc.constantFrom('', '\n', '\n\n'),
  );
  return fc.sample(document, { seed: 1, numRuns: count }).map((parts) => withAnswers(join(parts)));
}

function withAnswers(text) {
  const input = Buffer.from(text);
  return { input, right: Object.fromEntries(KEYS.map((key) => [key, answer(key, input)])) };
}

function join(parts) {
  return parts.join('');
}
