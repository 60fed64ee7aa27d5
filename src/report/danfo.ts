// danfojs-node cannot be installed as published, so the build bundles it into dist/vendor (scripts/build-danfo.mjs).
import { createRequire } from 'node:module';
import type { DataFrame } from 'danfojs-node';

export type { DataFrame };

export interface Danfo {
  readonly DataFrame: typeof DataFrame;
}

/** danfojs, which takes a second or so to load the first time. */
export function loadDanfo(): Danfo {
  // By way of the package's root, so that the path holds from src/ too.
  return createRequire(__filename)('../../dist/vendor/danfo/index.js');
}
