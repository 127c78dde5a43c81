export * from '../../adapters/common/js/serve.js';
