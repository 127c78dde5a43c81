#!/usr/bin/env node
// This file is never built, so an install that skipped the build still has a command that can say so.
const { existsSync } = require('node:fs');
const { join } = require('node:path');

const bundle = join(__dirname, '../dist/cli.cjs');
if (existsSync(bundle)) {
  if (process.env.DEBUG) process.setSourceMapsEnabled(true);
  require(bundle);
} else {
  console.error(`error: terrace-conform was installed without being built, as happens when install scripts are off
  In a clone of it, run "npm pack --ignore-scripts=false", and install the .tgz file that this writes.`);
  process.exitCode = 2;
}
