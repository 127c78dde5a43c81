import type { Verdict } from '../results/verdict.js';

export const EXIT: Record<Verdict, number> = { passed: 0, failed: 1, untrusted: 2, interrupted: 130 };
