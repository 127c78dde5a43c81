// A driver for the model with no mistake. It records each input in the folder that RECORD names.
import { serve } from '../../adapters/common/js/serve.js';
import { answer } from './model.js';
import { startRecord } from './record.js';

const record = startRecord(process.env.RECORD ?? '.');

await serve({ name: 'model' }, (request) => {
  record(request);
  return answer(request.key, request.input);
});
