import fc from 'fast-check';
import { expect, test } from 'vitest';
import { idsByEntry } from '../../harness/known-failures/match.js';
import { SEEDED } from '../support/properties.js';

const textOf = (...characters) => fc.string({ unit: fc.constantFrom(...characters), maxLength: 5 });

test('the index finds the same ids for each entry as a regular expression does', () => {
  fc.assert(
    fc.property(fc.array(textOf('a', '1', ' ', '*')), fc.uniqueArray(textOf('a', '1', ' ')), (patterns, ids) => {
      const entries = patterns.map((pattern) => ({ pattern }));
      const found = idsByEntry(entries, ids);
      for (const entry of entries) {
        const expression = new RegExp(`^${entry.pattern.replaceAll('*', '.*')}$`);
        expect(found.get(entry) ?? []).toEqual(ids.filter((id) => expression.test(id)));
      }
    }),
    SEEDED,
  );
});
