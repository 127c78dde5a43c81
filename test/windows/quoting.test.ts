import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ownCommandLine, unescapeArguments } from '../../harness/support/shell-quote.js';

const word = fc.string({ unit: fc.constantFrom(...'ax24 \\"\'%!$`&|<>^(),;@#-\n\r\té😀“”\ufeff'), minLength: 1 });

test('an ordinary id is only put in double quotes', () => {
  const line = ownCommandLine(['npx', 'terrace-conform', '--langs', 'c,js', '--case', "test/a.tce > it's (b)"], true);
  expect(line).toBe(`npx terrace-conform --langs "c,js" --case "test/a.tce > it's (b)"`);
});

test('any words come back exactly, from a line in which neither shell finds anything to obey', () => {
  fc.assert(
    fc.property(fc.array(word, { minLength: 1 }), (words) => {
      const line = ownCommandLine(words, true);
      const tokens = line.match(/"[^"]*"|[^ "]+/g) ?? [];
      expect(tokens.join(' ')).toBe(line);
      expect(line).not.toMatch(/[%!$`“”\n\r]|\\["\\]/);
      expect(tokens.filter((token) => !token.includes(' ') && /[&|<>^()]/.test(token))).toEqual([]);
      expect(unescapeArguments(tokens.map((token) => token.replaceAll('"', '')))).toEqual(words);
    }),
    { seed: 1, numRuns: 500 },
  );
});
