// The build step of every TypeScript driver: node bundle.js ENTRY OUTFILE
import { buildSync } from './esbuild.js';

const [entry = '', outfile = ''] = process.argv.slice(2);
try {
  // CommonJS starts sooner than an ES module.
  buildSync({ entryPoints: [entry], outfile, bundle: true, platform: 'node', format: 'cjs', target: 'node20' });
} catch {
  // esbuild has already printed the diagnostics.
  process.exitCode = 1;
}
