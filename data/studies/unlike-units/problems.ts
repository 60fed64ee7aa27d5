// The paper's problems as a user would give them: with no word that their objectives are of like size.
import { benchmark, type Problem } from 'mopso-workbook';

const asOwn = (name: string, objectives = 3): Problem => ({ ...benchmark(name, { objectives }), likeUnits: false });

export const dtlz1 = asOwn('DTLZ1');
export const dtlz2 = asOwn('DTLZ2');
export const dtlz3 = asOwn('DTLZ3');
export const dtlz4 = asOwn('DTLZ4');
export const dtlz5 = asOwn('DTLZ5');
export const dtlz6 = asOwn('DTLZ6');
export const dtlz7 = asOwn('DTLZ7');
export const wfg2 = asOwn('WFG2');
export const wfg4 = asOwn('WFG4');
export const wfg9 = asOwn('WFG9');
export const dtlz1m5 = asOwn('DTLZ1', 5);
export const dtlz2m5 = asOwn('DTLZ2', 5);
export const wfg2m5 = asOwn('WFG2', 5);
export const wfg4m5 = asOwn('WFG4', 5);
export const wfg9m5 = asOwn('WFG9', 5);
