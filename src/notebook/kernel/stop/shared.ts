/** Places in the memory that the kernel shares with its signal thread. Nobody ever writes to `NEVER`. */
export const [NEVER, STOPS_HEARD, MAY_BREAK] = [0, 1, 2];
export const PLACES = 3;

/** Names the kernel's function that answers in `MAY_BREAK`. */
export const PROBE = 'mopso-workbook.mayBreak';
