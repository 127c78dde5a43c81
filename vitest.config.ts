import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // Tests start real compilers, which are slow on a cold cache.
    testTimeout: 180_000,
    hookTimeout: 300_000,
  },
});
