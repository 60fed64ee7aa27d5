// `npm test`: installs what is missing, builds, and hands its arguments to vitest.
import { ensureInstalled, runOrExit } from './ensure-installed.mjs';

// The range of Vite, on which vitest runs. Outside it, vitest ends with an error that does not say so.
const [major, minor] = process.versions.node.split('.').map(Number);
if (!(major === 20 ? minor >= 19 : major === 22 ? minor >= 12 : major > 22)) {
  console.error(`The tests need Node 20.19 or a later 20, or 22.12 or later, and this is ${process.version}.`);
  process.exit(1);
}

ensureInstalled();
runOrExit(process.execPath, ['node_modules/vitest/vitest.mjs', 'run', ...process.argv.slice(2)]);
