// The native esbuild needs an install script, which package managers refuse, so the package depends only on its
// WebAssembly build. The native one is many times quicker, and serves where it is installed.
export const { buildSync } = await import('esbuild').catch(() => import('esbuild-wasm'));
