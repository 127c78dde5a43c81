import { Failure, serve } from './serve.mjs';

serve({ name: 'my-library' }, (_request) => {
  // Call your own library here, with the request's `input`, and return what it gives (text or bytes).
  // If it refuses the input, import Rejection and return `new Rejection(message)`.
  return new Failure('the call is still to be written in driver.mjs');
});
