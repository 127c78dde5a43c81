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
  /** The version that the config names. It takes precedence over the one in a greeting. */
  version?: string | undefined;
  /** Warnings from its build and its version command. */
  warnings?: readonly string[];
};
