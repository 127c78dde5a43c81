// `cc` for Windows Node under Wine, which cannot wait for a Linux program. It asks wine.ts to run MinGW's compiler.
const { existsSync, readFileSync, renameSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');

const toLinux = (word) => (/^Z:\\/i.test(word) ? word.slice(2).replaceAll('\\', '/') : word);
const name = join(process.env.CC_REQUESTS, `${process.pid}-${Date.now()}`);

writeFileSync(name, JSON.stringify({ cwd: toLinux(process.cwd()), args: process.argv.slice(2).map(toLinux) }));
renameSync(name, `${name}.request`);
const waiting = setInterval(() => {
  if (!existsSync(`${name}.response`)) return;
  clearInterval(waiting);
  const { exitCode, output } = JSON.parse(readFileSync(`${name}.response`, 'utf8'));
  console.error(output);
  process.exitCode = exitCode;
}, 50);
