import { Failure, serve } from '../../common/js/serve.js';
import { keys } from './keys.js';

serve({ name: `terrace-js (Node ${process.versions.node})` }, ({ key, input }) => {
  const print = keys.get(key);
  if (!print) throw new Failure(`unknown key: ${key}`);
  return print(input);
});
