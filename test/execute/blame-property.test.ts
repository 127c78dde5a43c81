import { test } from 'vitest';
import { checkBlame } from './blame-property.js';

test('a run is green only if no fault happened, and no innocent case is blamed', () => checkBlame(6));
