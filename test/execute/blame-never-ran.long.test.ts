import { test } from 'vitest';
import { needTools } from '../support/toolchains.js';
import { expectNeverRan, expectRefusals, refusingProject } from './never-ran.js';

// Some launchers end with another status, which a config may name as a refusal.
const SETTINGS = { 'reject-exit-code': [1, 2, 127, 255], timeout: 120_000 };

test.for([
  ['node typo.js', /Cannot find module/],
  ['node main.js', /Cannot find module 'nosuch'/, { 'main.js': "require('fs').readFileSync(0); require('nosuch');" }],
  ['node main.mjs', /Cannot find package 'nosuch'/, { 'main.mjs': "import 'nosuch';" }],
  ['node export.mjs', /does not provide an export/, { 'export.mjs': "import { nosuch } from 'node:fs';" }],
  ['node syntax.mjs', /SyntaxError/, { 'syntax.mjs': 'export const = 1;' }],
  ['node name.mjs', /require is not defined/, { 'name.mjs': "require('fs');" }],
  ['node -e "const = 1"', /SyntaxError/],
  ['node typo.js ${input}', /Cannot find module/],
  ['python3 typo.py', /can't open file/],
  ['python3 -m nosuch', /No module named nosuch/],
  ['python3 import.py', /No module named 'nosuch'/, { 'import.py': 'import nosuch' }],
  ['python3 from.py', /cannot import name/, { 'from.py': 'from json import nosuch' }],
  ['python3 syntax.py', /SyntaxError/, { 'syntax.py': 'def f(:\n  pass\n' }],
  ['python3 indent.py', /IndentationError/, { 'indent.py': 'import sys\n  x = 1\n' }],
  ['python3 outer.py', /SyntaxError/, { 'outer.py': 'import inner', 'inner.py': 'print "old"' }],
  ['java Nosuch', /Could not find or load main class/],
  ['java -Xmx1x Nosuch', /Could not create the Java Virtual Machine/],
  ['java -jar nosuch.jar', /Unable to access jarfile/],
  ['sh typo.sh', /typo\.sh/],
  ['bash typo.sh', /typo\.sh/],
  ['sh inner.sh', /not found/, { 'inner.sh': 'nosuch-parser || exit 1' }],
  ['bash syntax.sh', /syntax error/, { 'syntax.sh': 'if true; fi' }],
  ['perl typo.pl', /Can't open perl script/],
  ['go run typo.go', /typo\.go/],
  ['go run main.go', /command-line-arguments/, { 'main.go': 'package main\nfunc main() { nosuch() }\n' }],
  ['npm run nosuch', /Missing script/, { 'package.json': {} }],
])('%s never ran', ([command, cause, files], context) => {
  needTools(context, command.split(' ')[0]);
  return expectNeverRan(refusingProject(command, files, SETTINGS), cause);
});

test.for([
  ['python3 json_.py', 'import json, sys\njson.load(sys.stdin)'],
  ['python3 constant.py', 'import sys\nsys.stdin.read()\nraise SyntaxError("invalid")'],
  ['python3 compile.py', 'import sys\neval(sys.stdin.read())'],
  ['python3 import.py', 'import sys\n__import__("plugin" + sys.stdin.read())'],
  ['node constant.js', "require('fs').readFileSync('/dev/stdin'); throw new SyntaxError('invalid');"],
  ['node noisy.js', "console.error('could not open cache'); throw new Error('bad: ' + require('fs').readFileSync(0));"],
  ['sh silent.sh', 'exit 1'],
])('%s refuses', ([command, script], context) => {
  const [tool, file] = command.split(' ');
  needTools(context, tool);
  return expectRefusals(refusingProject(command, { [file]: script }, SETTINGS));
});
