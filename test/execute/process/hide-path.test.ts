import { expect, test } from 'vitest';
import { hidePath } from '../../../harness/execute/process/hide-path.js';

const { raw } = String;
const hide = (text, path, isWindows) => hidePath(Buffer.from(text), path, 'DIR', ['a b/c d.txt'], isWindows).toString();

test.for([
  [raw`C:\Tmp\Zoë\c1\x\y.txt:3: a\b`, raw`DIR/x/y.txt:3: a\b`],
  [raw`[c:\Tmp\Zoë\c1\a b\c d.txt] e\f`, raw`[DIR/a b/c d.txt] e\f`],
  [raw`C:\Tmp\Zoë\c1/x\y`, 'DIR/x/y'],
  ['C:/Tmp/Zoë/c1/x/y', 'DIR/x/y'],
  [raw`"C:\\Tmp\\Zoë\\c1\\x\\y\n"`, raw`"DIR/x/y\n"`],
  ['"C:\\\\Tmp\\\\Zo\\u00eb\\\\c1\\\\x"', '"DIR/x"'],
  [raw`C:\Tmp\Zoë\other\x`, raw`C:\Tmp\Zoë\other\x`],
])('on Windows, %s reads %s', ([printed, hidden]) => {
  expect(hide(printed, raw`C:\Tmp\Zoë\c1`, true)).toBe(hidden);
});

test('elsewhere a backslash after the path is text', () => {
  expect(hide('/tmp/Zoë/c1/a\\b "/tmp/Zo\\u00eb/c1/x"', '/tmp/Zoë/c1', false)).toBe('DIR/a\\b "DIR/x"');
});
