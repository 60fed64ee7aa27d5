// `npm test`: installs what is missing, builds, and hands its arguments to vitest.
import { ensureInstalled, runOrExit } from './ensure-installed.mjs';

ensureInstalled();
runOrExit(process.execPath, ['node_modules/vitest/vitest.mjs', 'run', ...process.argv.slice(2)]);
