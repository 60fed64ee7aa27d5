// `npm run lab`: installs what is missing, builds, and becomes `mopso lab`, so that signals reach it directly.
import { ensureInstalled } from './ensure-installed.mjs';

ensureInstalled();
process.argv.splice(2, 0, 'lab');
await import('../dist/cli/main.js');
