import { askAlone } from './blame/rerun.js';
import { type Samples, withStartCheck } from './blame/start-check.js';
import type { Driver } from './driver.js';
import type { Launch } from './launch.js';
import type { Workspace } from './process/workspace.js';
import { OneshotDriver } from './protocol/oneshot.js';
import { PersistentDriver } from './protocol/persistent.js';

/** The driver for an implementation's protocol, wrapped in the checks that find the cause of a crash. */
export function createDriver(launch: Launch, workspace: Workspace, samples: Samples): Driver {
  if (launch.protocol === 'oneshot') {
    const oneshot = new OneshotDriver(launch, workspace);
    return {
      version: launch.version ?? '',
      get warnings() {
        return new Set([...(launch.warnings ?? []), ...oneshot.warnings]);
      },
      askAlone: withStartCheck(oneshot, samples),
    };
  }
  const persistent = new PersistentDriver(launch, workspace);
  return {
    persistent,
    get version() {
      return launch.version ?? persistent.version;
    },
    get warnings() {
      return new Set([...(launch.warnings ?? []), ...persistent.warnings]);
    },
    askAlone: async (request, signal) => (await askAlone({ driver: persistent, signal }, request)).answer,
  };
}
