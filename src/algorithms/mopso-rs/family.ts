// MOPSO_RS and the ablations of section 3.4, two more of our own, and the paper to the letter.
import type { Algorithm } from '../../core/algorithm';
import { flyAsOrdinary } from './flight';
import { randomArchiveMembers } from './guides';
import { mutateTowardsArchive, mutateUnimproved } from './mutation';
import { AS_PRINTED } from './options';
import { variant } from './variant';

export const MOPSO_RS_FAMILY: readonly Algorithm[] = [
  {
    ...variant('MOPSO_RS', {}),
    summary: 'Particle swarm with three roles and a strategy for each (Wang et al., 2022)',
  },
  {
    ...variant('MOPSO_R', { chooseGuides: randomArchiveMembers }),
    summary: 'Ablation of MOPSO_RS: every guide is a random archive member',
  },
  {
    ...variant('MOPSO_R-G', { mutate: mutateTowardsArchive }),
    summary: 'Ablation of MOPSO_RS: every particle mutates towards an archive member',
  },
  {
    ...variant('MOPSO_RS-OG', { mutate: mutateUnimproved }),
    summary: 'Ablation of MOPSO_RS: the unimproved Gaussian mutation',
  },
  {
    ...variant('MOPSO_RS-NS', { assignRoles: () => ({ elite: [], ordinary: [], follower: [] }) }),
    summary: 'Our own control, not in the paper: MOPSO_RS with no swarm, so that only the archive breeds',
  },
  {
    ...variant('MOPSO_RS-NC', { fly: flyAsOrdinary }),
    summary: "Our own ablation, not in the paper: every role flies with the ordinary particles' coefficients",
  },
  {
    ...variant('MOPSO_RS-P', {}, { options: AS_PRINTED }),
    summary: 'MOPSO_RS as printed, with none of our repairs and additions',
  },
];
