import { resolve } from 'node:path';
import {
  type Config,
  CUSTOM_NAME,
  DEFAULT_TIMEOUT,
  type Defaults,
  type FunctionCall,
  type Implementation,
} from './config.js';
import type { DefaultSettings, ImplementationSettings } from './implementation-schema.js';

export const PLAIN_DEFAULTS: Defaults = {
  keyArgument: true,
  rejectExitCodes: [1],
  rejectOnStderr: false,
  skipTags: [],
  keys: [],
  arguments: undefined,
  inputAs: 'text',
  outputAs: 'text',
};

/** An implementation from its settings, in a config or on the command line. Paths are relative to `folder`. */
export function toImplementation(
  settings: ImplementationSettings,
  defaults: Defaults,
  folder: string,
  { name, origin }: Pick<Implementation, 'name' | 'origin'> = { name: CUSTOM_NAME, origin: {} },
): Implementation {
  const { keyArgument, rejectExitCodes, rejectOnStderr, skipTags, keys, ...calling } = withSettings(defaults, settings);
  const target = settings.python ?? settings.js;
  const language = settings.python === undefined ? 'js' : 'python';
  const call: FunctionCall | undefined =
    target === undefined ? undefined : { language, target, refuses: settings.refuses ?? [], ...calling };
  return {
    name,
    command: settings.command ?? [],
    call,
    protocol: call ? 'persistent' : (settings.protocol ?? 'oneshot'),
    version: settings.version,
    build: settings.build ?? [],
    sources: settings.sources ?? [],
    outputs: settings.outputs ?? [],
    requires: settings.requires ?? [],
    cwd: resolve(folder, settings.cwd ?? '.'),
    env: settings.env ?? {},
    timeout: settings.timeout ?? DEFAULT_TIMEOUT,
    maxOutput: settings['max-output'] ?? 64 * 2 ** 20,
    keyArgument,
    rejectExitCodes,
    rejectOnStderr,
    onlyTags: settings['only-tags'] ?? [],
    skipTags,
    keys,
    heldTo: [],
    compareOptions: settings['compare-options'] ?? [],
    messages: settings.messages && resolve(folder, settings.messages),
    origin,
  };
}

export function withSettings(defaults: Defaults, settings: DefaultSettings = {}): Defaults {
  return {
    keyArgument: settings['key-argument'] ?? defaults.keyArgument,
    rejectExitCodes: settings['reject-exit-code'] ?? defaults.rejectExitCodes,
    rejectOnStderr: settings['reject-on-stderr'] ?? defaults.rejectOnStderr,
    skipTags: settings['skip-tags'] ?? defaults.skipTags,
    keys: settings.keys ?? defaults.keys,
    arguments: settings.arguments ?? defaults.arguments,
    inputAs: settings['input-as'] ?? defaults.inputAs,
    outputAs: settings['output-as'] ?? defaults.outputAs,
  };
}

/** A program that stands in for others is called as they are, where they all agree and `defaults` does not say. */
export function standInDefaults({ implementations: peers, defaults, statedDefaults }: Config): Defaults {
  const agreed = <Name extends 'keyArgument' | 'rejectExitCodes'>(
    name: Name,
  ): Implementation[Name] | Defaults[Name] => {
    const [first, ...others] = peers.filter(({ call }) => !call).map((peer) => peer[name]);
    return first !== undefined && others.every((other) => String(other) === String(first)) ? first : defaults[name];
  };
  const shared = { keyArgument: agreed('keyArgument'), rejectExitCodes: agreed('rejectExitCodes') };
  return withSettings({ ...defaults, ...shared }, statedDefaults);
}
