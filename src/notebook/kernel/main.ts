// The kernel's process: node main.js CONNECTION_FILE
import { serve } from './server';

// Jupyter names the process that launched us, which may be dead by now. On Windows that is a handle, not an id.
const launcher = (process.platform !== 'win32' && Number(process.env.JPY_PARENT_PID)) || process.ppid;

void serve(process.argv[2], { parent: process.ppid, launcher }).then((endpoints) => process.send?.(endpoints));
