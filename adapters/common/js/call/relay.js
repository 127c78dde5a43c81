// Runs Node with stdin and stdout moved to descriptors 3 and 4, where there is no sh to do it: node relay.js ARGUMENT...
import { spawnSync } from 'node:child_process';

const { error, status, signal } = spawnSync(process.execPath, process.argv.slice(2), { stdio: ['ignore', 2, 2, 0, 1] });
if (error) throw error;
if (signal) process.kill(process.pid, signal);
process.exitCode = status ?? 1;
