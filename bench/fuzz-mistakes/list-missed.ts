// Prints, as JSON, the names of the mistakes that the record in a folder does not show.
import { loadMistakes } from './model.js';
import { type Asked, readRecord } from './record.js';
import { listMissed } from './score.js';
import { smallCases } from './small-cases.js';

const [folder = '.'] = process.argv.slice(2);
const missed = listMissed(await loadMistakes(), withoutCases(readRecord(folder), smallCases()));
console.log(JSON.stringify(missed.map(({ name }) => name)));

/** The fuzzer asks the suite's own cases too, but gets no credit for what they show. */
function* withoutCases(inputs: Iterable<Asked>, cases: readonly Asked[]): Generator<Asked> {
  const identify = ({ key, input }: Asked): string => `${key}\n${input.toString('latin1')}`;
  const own = new Set(cases.map(identify));
  for (const asked of inputs) if (!own.has(identify(asked))) yield asked;
}
