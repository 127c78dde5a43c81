import type { Hit, Jury } from './jury.js';
import type { Lead } from './search.js';
import { type ShrinkEffort, shrink } from './shrink.js';

/** A minimal input, standing for all the hits that it explains. */
export interface Discovery extends Hit {
  /** It went wrong only after other inputs, so no case can show it. */
  needsHistory?: boolean;
}

const MAX_SHRUNK_PER_LEAD = 12;
const MAX_REPEATS_PER_LEAD = 3;

/** Shrinks a lead's hits into `discoveries`, passing over those that one of them already explains. */
export async function distil(lead: Lead, jury: Jury, discoveries: Discovery[]): Promise<void> {
  const { juror, status } = lead;
  const isExplained = ({ testCase }: Hit): boolean =>
    discoveries.some(
      ({ culprits, testCase: known }) =>
        culprits.get(juror)?.status === status && explains(known.input, testCase.input),
    );
  let shrunk = 0;
  let repeats = 0;
  for (const hit of lead.hits) {
    if (shrunk === (status === 'timeout' ? 2 : MAX_SHRUNK_PER_LEAD) || repeats === MAX_REPEATS_PER_LEAD) return;
    if (isExplained(hit)) continue;
    shrunk++;
    const minimal = await minimise(hit, lead, jury);
    if (minimal && !isExplained(minimal)) discoveries.push(minimal);
    else repeats++;
    if (minimal?.needsHistory) return;
  }
}

async function minimise(hit: Hit, lead: Lead, jury: Jury): Promise<Discovery | undefined> {
  const { juror, status } = lead;
  const shows = (found: Hit | undefined): found is Hit => found?.culprits.get(juror)?.status === status;
  const withInput = (input: Buffer) => ({ ...hit.testCase, input });
  const reference = jury.jurors.find(({ isReference }) => isReference);
  const needed = status !== 'failed' ? [juror] : reference ? [reference, juror] : jury.jurors;
  const findFailing = async (inputs: Buffer[]): Promise<number> =>
    (await jury.examine(inputs.map(withInput), needed)).findIndex(shows);

  // A timeout that does not come again was a busy machine.
  if ((await findFailing([hit.testCase.input])) < 0)
    return status === 'timeout' ? undefined : { ...hit, needsHistory: true };
  const isCheap = status === 'failed' && needed.every(({ driver }) => driver.persistent);
  const effort: ShrinkEffort = isCheap ? { batch: 128, mostTries: 20_000 } : { batch: 1, mostTries: 1500 };
  const [minimal] = await jury.examine([withInput(await shrink(hit.testCase.input, findFailing, effort))]);
  return shows(minimal) ? minimal : hit;
}

/** An input that holds all of a minimal one, in order, most likely fails for the same reason. */
function explains(minimal: Buffer, input: Buffer): boolean {
  if (minimal.length === 0) return input.length === 0;
  let matched = 0;
  for (const byte of input) if (byte === minimal[matched]) matched++;
  return matched === minimal.length;
}
