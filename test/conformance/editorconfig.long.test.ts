import { describeConformance } from '../../harness/vitest.js';

// A missing toolchain skips its language, visibly, unless .ci/run forbids skips.
describeConformance({ preset: 'editorconfig', requireAll: Boolean(process.env.TERRACE_CONFORM_NO_SKIPS) });
