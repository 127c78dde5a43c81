import fc from 'fast-check';
import { expect, test } from 'vitest';
import { idsByEntry } from '../../harness/known-failures/match.js';
import { SEEDED } from '../support/properties.js';

const textOf = (...characters) => fc.string({ unit: fc.constantFrom(...characters), maxLength: 5 });
const widen = (text) => text.replaceAll('a', 'a long word');

// Many patterns are looked up in another way than few.
test.for([0, 400])('the index of %i entries or more finds the same ids as a regular expression does', (minLength) => {
  const patternLists = fc.array(textOf('a', '1', ' ', '*'), { minLength }).map((list) => list.map(widen));
  fc.assert(
    fc.property(patternLists, fc.uniqueArray(textOf('a', '1', ' ').map(widen)), (patterns, ids) => {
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
