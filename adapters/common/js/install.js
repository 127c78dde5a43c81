// A build step that installs the current folder's locked packages under another: node install.js FOLDER
import { installLocked } from './locked-packages.js';

try {
  await installLocked(process.cwd(), process.argv[2] ?? '');
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
