import { describe } from 'vitest';
import { describeConformance } from '../../harness/vitest.js';

// A missing toolchain skips its language, visibly, unless .ci/run forbids skips.
const requireAll = Boolean(process.env.TERRACE_CONFORM_NO_SKIPS);

for (const preset of ['terrace', 'idv']) {
  describe(preset, () => describeConformance({ preset, requireAll }));
}
