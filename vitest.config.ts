import { defineConfig } from 'vitest/config';

const LONG = 'test/**/*.long.test.ts';

export default defineConfig({
  test: {
    // Most tests wait on a process of their own, so no core needs to be kept free.
    maxWorkers: '100%',
    // Tests start real compilers, which are slow on a cold cache.
    testTimeout: 180_000,
    hookTimeout: 300_000,
    projects: [
      { extends: true, test: { name: 'quick', include: ['test/**/*.test.ts'], exclude: [LONG] } },
      { extends: true, test: { name: 'long', include: [LONG], testTimeout: 900_000, hookTimeout: 900_000 } },
    ],
  },
});
