const MARKER = /^\uFEFF?(<{7}|={7}|>{7}|\|{7})( |\r?$)/m;

/** Where the first of the lines is that git leaves in a file that it could not merge, or −1. */
export function conflictMarkerIn(text: string): number {
  return text.search(MARKER);
}

export const CONFLICT = 'this is a conflict marker, which git left when it could not merge two versions';
