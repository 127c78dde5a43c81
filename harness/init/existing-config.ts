import { loadConfig, readConfigFile } from '../config/load.js';
import type { Host } from '../execute/process/host.js';
import { ConformError, quote } from '../support/errors.js';
import { hasContent } from '../support/files.js';
import { encodeText } from '../support/text-file.js';
import { userFileWriter } from '../support/user-file.js';
import { insertImplementation } from './insert-implementation.js';

/** A config that has room for one more implementation. */
export interface ExistingConfig {
  preset: string | undefined;
  add: (settings: object) => void;
}

/** Reads the user's config, and refuses unless an implementation called `name` can join it. */
export function openConfig(file: string, name: string, preset: string | undefined, host: Host): ExistingConfig {
  const parsed = readConfigFile(file);
  const config = loadConfig(file, parsed);
  const { data, source, locate } = parsed;
  const refusal = (path: string[], cause: string, fix: string): ConformError =>
    new ConformError({ ...locate(path), cause, fix: `Nothing was written. ${fix}` });

  if (config.implementations.some((implementation) => implementation.name === name)) {
    const cause = `there is already an implementation called ${quote(name)}`;
    throw refusal(['implementations', name], cause, 'Rename it, if you want a second one.');
  }
  if (data.reference === name) {
    const cause = `a new implementation called ${quote(name)} would replace the preset's as the reference`;
    throw refusal(['reference'], cause, 'Remove this line, and run init again.');
  }
  if (preset !== undefined && preset !== data.extends) {
    const cause = `this config does not extend the preset ${quote(preset)}`;
    throw refusal(['extends'], cause, `Leave out --preset, or set "extends: ${preset}" for all its implementations.`);
  }

  const add = (settings: object): void => {
    const text = insertImplementation(source.text, { [name]: settings });
    if (text === undefined) {
      const fix = 'Write "implementations" as a plain map, which no alias or merge key shares, and run init again.';
      throw refusal(['implementations'], 'an implementation cannot be added here without changing the rest', fix);
    }
    const write = userFileWriter({ config, options: {}, host, loaded: { inputFiles: [], caseFiles: [], cases: [] } });
    const obstacle = write({
      path: file,
      role: 'config',
      content: encodeText({ ...source, text }),
      isUnchanged: () => hasContent(file, encodeText(source)),
    });
    if (obstacle) throw new ConformError({ file, cause: `this config ${obstacle}`, fix: 'Nothing was written.' });
  };
  return { preset: data.extends, add };
}
