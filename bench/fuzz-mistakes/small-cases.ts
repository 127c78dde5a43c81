import { hostFrom } from '../../harness/execute/process/host.js';
import { planRun } from '../../harness/plan/plan.js';
import { writeBlock } from '../../harness/suite/escapes.js';
import { BENCH_ENV } from '../measure.js';
import type { Asked } from './record.js';

/** The Terrace cases that are not tagged `large`. */
export function smallCases(): Asked[] {
  const { cases } = planRun({ preset: 'terrace', skipTags: ['large'] }, hostFrom(BENCH_ENV));
  return cases.map(({ key = '', input }) => ({ key, input }));
}

/** A suite of these inputs that any release can read. The reference supplies the expectations. */
export function toSuite(cases: readonly Asked[]): string {
  const lines = cases.flatMap(({ key, input }, index) => [
    ` it ${index + 1}`,
    `  key ${key}`,
    '  input',
    ...writeBlock(input).map((line) => line && `   ${line}`),
  ]);
  return ['#schema test', 'describe Small cases', ...lines, ''].join('\n');
}
