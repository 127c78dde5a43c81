// The benchmark of mistakes takes short cuts, which must not change what it counts.
import { expect, test } from 'vitest';
import { answer, loadMistakes } from '../../bench/fuzz-mistakes/model.js';
import { listMissed } from '../../bench/fuzz-mistakes/score.js';
import { smallCases } from '../../bench/fuzz-mistakes/small-cases.js';
import { inputSource } from '../../harness/fuzz/inputs/make-inputs.js';

test('the score is the same as if each mistake were run on each input', async () => {
  const parents = smallCases().map((one) => ({ ...one, args: [], files: [], expectation: { kind: 'accept' } }));
  const next = inputSource([{ parents, hasFields: false }], undefined, { seed: 1 });
  const inputs = Array.from({ length: 400 }, next).filter(({ input }) => input.length < 3000);
  const print = ({ key, input }, rules) => answer(key, input, rules).replace(/\n+$/, '');
  const right = inputs.map((one) => print(one));
  const mistakes = await loadMistakes();
  const missed = mistakes.filter(({ rules }) => inputs.every((one, index) => print(one, rules) === right[index]));

  expect(missed.length).toBeLessThan(mistakes.length - 100);
  expect(listMissed(mistakes, inputs).map(({ name }) => name)).toEqual(missed.map(({ name }) => name));
});
