// Our own variant, which is not in the paper: the loop of MOPSO_RS with swapped parts, and a final selection.
import type { Algorithm } from '../../core/algorithm';
import { defineAlgorithm } from '../definition/define';
import { maintain } from '../mopso-rs/archive';
import { breed } from '../mopso-rs/breeding';
import { assignRoles } from '../mopso-rs/roles';
import { type CheckedParts, search } from '../mopso-rs/search';
import { paperParts } from '../mopso-rs/variant';
import { maintainByTradeOffs } from './archive';
import { fill, isFilling } from './filling';
import { type AdaptiveRun, type MopsoRsAOptions, resolveOptions } from './options';
import { Sharing, type Source } from './sharing';

export const mopsoRsA: Algorithm<MopsoRsAOptions> = defineAlgorithm({
  name: 'MOPSO_RS-A',
  summary: 'Our own variant, not in the paper: MOPSO_RS with shared evaluations and a final selection',
  revision: 1,
  options: { finalSelection: true } as MopsoRsAOptions,
  resolveOptions,
  search: (run) => search(run, adaptiveParts(run)),
});

/** Made afresh for each run, since they remember its successes. */
function adaptiveParts(run: AdaptiveRun): CheckedParts {
  const sharing = new Sharing(run);
  const keep = run.options.archiveFilter === 'trade-offs' ? maintainByTradeOffs : maintain;
  let counts = sharing.counts;
  let source: Source = 'flight';
  let held = 0;
  const sized = (populationSize: number): AdaptiveRun => ({ ...run, populationSize });
  return {
    ...paperParts,
    // The candidates are the archive and then the newcomers. The first sample is nobody's success.
    maintain(candidates) {
      const kept = keep(candidates, run);
      if (held > 0) sharing.record(source, candidates.slice(held), kept);
      held = kept.length;
      return kept;
    },
    breed(archive) {
      source = 'breeding';
      counts = sharing.counts;
      return (isFilling(run) ? fill : breed)(archive, sized(counts.breeding));
    },
    assignRoles(candidates) {
      source = 'flight';
      if (counts.flight === 0) return { elite: [], ordinary: [], follower: [] };
      return assignRoles(candidates, sized(counts.flight));
    },
  };
}
