import { expect, test } from 'vitest';
import { PROGRAM_AND_DRIVER, SLOW } from './programs.js';

test.for(Object.keys(PROGRAM_AND_DRIVER))(
  'on our suite, the %s program fails the same cases as the driver',
  SLOW,
  async (name, context) => {
    const { program, driver } = await PROGRAM_AND_DRIVER[name](context, []);
    expect(driver).toEqual(program);
  },
);
