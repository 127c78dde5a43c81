// A build step that installs the current folder's locked packages under another: node install.js FOLDER
import { installLocked } from './locked-packages.js';
import { runScript } from './run-tool.js';

runScript(() => installLocked(process.cwd(), process.argv[2] ?? ''));
