import type { Implementation } from '../config/implementation.js';

/** An implementation that is ready to start: its command is resolved, and `env` is the whole environment. */
export type Launch = Pick<
  Implementation,
  | 'name'
  | 'command'
  | 'call'
  | 'protocol'
  | 'cwd'
  | 'timeout'
  | 'maxOutput'
  | 'keyArgument'
  | 'rejectExitCodes'
  | 'rejectOnStderr'
> & {
  env: NodeJS.ProcessEnv;
  /** The version that the config names. It comes before a greeting's. */
  version?: string | undefined;
  /** From preparing it. */
  warnings?: readonly string[];
};
