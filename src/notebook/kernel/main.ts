// The kernel's process: node main.js CONNECTION_FILE
import { platform } from '../../platform/platform';
import { serve } from './server';

// Jupyter names the process that launched us, which may be dead by now. On Windows that is a handle, not an id.
const launcher = (platform().hasSignals && Number(process.env.JPY_PARENT_PID)) || process.ppid;

void serve(process.argv[2], { parent: process.ppid, launcher }).then((endpoints) => process.send?.(endpoints));
