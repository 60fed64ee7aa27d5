// The kernel's process: node main.js CONNECTION_FILE
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { serve } from './server';

// Jupyter names the process that launched us, which may be dead by now. On Windows that is a handle, not an id.
const launcher = (process.platform !== 'win32' && Number(process.env.JPY_PARENT_PID)) || process.ppid;
new Worker(join(__dirname, 'watchdog.js'), { workerData: { parent: process.ppid, launcher } }).unref();

void serve(process.argv[2]).then((endpoints) => process.send?.(endpoints));
