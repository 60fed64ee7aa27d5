// npm start: executes the notebooks into workbook/. With --save they also keep their new outputs.
// It runs before anything is installed, so the library is imported only once it has been built.
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { ensureInstalled } from './ensure-installed.mjs';

try {
  const { values } = parseArgs({ options: { save: { type: 'boolean' } } });
  await ensureInstalled();
  const { buildWorkbook } = await import('../dist/notebook/workbook.js');
  await buildWorkbook(fileURLToPath(new URL('..', import.meta.url)), values);
} catch (error) {
  const isUsersFault = error.name === 'InputError' || error.code?.startsWith?.('ERR_PARSE_ARGS');
  console.error(isUsersFault ? error.message : error);
  process.exitCode = 1;
}
