import { setTimeout } from 'node:timers/promises';
import { Rejection, serve } from '../../../../adapters/common/js/serve.js';

serve({ name: 'echo 1', keyArgument: !process.env.NO_KEY }, ({ key, input, folder, args }) => {
  if (key === 'bytes') return input;
  if (key === 'later') return setTimeout(1, input.toString());
  if (key === 'reject') return new Rejection('nö');
  if (key === 'reject-later') return Promise.reject(new Rejection('no'));
  if (key === 'throw') throw new Error('oops');
  if (key === 'leak') void Promise.reject(new Error('lost'));
  if (key === 'forget') return undefined;
  return [key, input, folder, ...args].join('|');
});
