import { expect, test } from 'vitest';
import { normalize } from '../../../adapters/toml/compare/decoded.js';

const scalar = (type, value, context = {}) => normalize(JSON.stringify({ a: [{ type, value }] }), context);

test.each([
  ['float', '1000.0', '1E3'],
  ['float', '0.1', '0.10000000000000001'],
  ['float', '-0.0', '0'],
  ['float', 'nan', '-NaN'],
  ['float', '+inf', 'Infinity'],
  ['float', '-3', '-0x1.8p+1'],
  ['bool', 'true', 'True'],
  ['datetime', '2000-01-01T00:30:00+01:00', '1999-12-31 23:30:00.000z'],
  ['datetime', '0001-01-01T00:00:00Z', '0001-01-01t00:00:00-00:00'],
  ['datetime-local', '2000-01-01T00:00:00.5', '2000-01-01 00:00:00.500000'],
  ['time-local', '07:00:10.123456789', '07:00:10.1234567891'],
])('the %s %s equals %s', (type, one, other) => {
  expect(scalar(type, one)).toEqual(scalar(type, other));
});

test.each([
  ['float', '0.1', '0.10000000000000002'],
  ['float', 'inf', '-inf'],
  ['float', 'inf', '1e999'],
  ['float', '0', ''],
  ['float', '16', '0x10'],
  ['integer', '1', '+1'],
  ['string', 'a', 'A'],
  ['datetime', '2000-01-01T00:00:00Z', '2000-01-01T00:00:00'],
  ['datetime', '2000-01-01T00:00:00Z', '2000-01-01T00:00:00+00:01'],
  ['datetime', '2000-01-01T00:00:00.000000001Z', '2000-01-01T00:00:00Z'],
  ['datetime-local', '2000-01-01T00:00:00', '2000-01-01T00:00:00Z'],
  ['date-local', '2001-03-01', '2001-02-29'],
  ['time-local', '07:00:00', '07:00'],
  ['time-local', '00:00:00', '24:00:00'],
])('the %s %s differs from %j', (type, one, other) => {
  expect(scalar(type, one)).not.toEqual(scalar(type, other));
});

test('int-as-float expects a float for an integer, and nothing else', () => {
  const [expected, answer] = ['expected', 'answer'].map((side) => ({ side, options: ['int-as-float'] }));
  expect(scalar('integer', '10', expected)).toEqual(scalar('float', '1e1', answer));
  expect(scalar('integer', '10', expected)).not.toEqual(scalar('integer', '10', answer));
  expect(scalar('integer', '10')).not.toEqual(scalar('float', '10'));
  expect(() => scalar('integer', '10', { options: ['int-as-flaot'] })).toThrow('the only one is int-as-float');
});
