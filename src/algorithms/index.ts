export type { MopsoRsOptions } from './mopso-rs/options';
export type { ArchiveMember, Move, Particle, Parts, SwarmRun } from './mopso-rs/parts';
export { paperParts, variant } from './mopso-rs/variant';
