import { test } from 'vitest';
import { LEAD_IN } from '../support/rogue.js';
import { checkMisdeed, PERSISTENT_ONLY, UNDER_BOTH_PROTOCOLS } from './misdeeds.js';

// The long test tries every misdeed under every protocol.
const pick = (...names) => [...UNDER_BOTH_PROTOCOLS, ...PERSISTENT_ONLY].filter(([name]) => names.includes(name));

test.for(pick('signal', 'print-after', 'long', 'traceback'))(
  'a driver that buffers its answers is blamed for "%s" on that case alone',
  (misdeed) => checkMisdeed('buffered', misdeed, LEAD_IN),
);

test.for(pick('exit 3'))('a plain program is blamed for "%s"', (misdeed) => checkMisdeed('oneshot', misdeed, []));
