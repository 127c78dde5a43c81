import { Failure, Rejection, serve } from './serve.mjs';

serve({ name: 'my-driver 0.1.0' }, ({ key, input }) => {
  if (key !== 'shout') return new Failure(`unknown key: ${key}`);

  // Call your own library here, and return what it gives (text or bytes), or a Rejection if it refuses the input.
  if (input.length === 0) return new Rejection('empty input');
  return input.map((byte) => (byte >= 0x61 && byte <= 0x7a ? byte - 0x20 : byte));
});
