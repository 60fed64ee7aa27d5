import type { Algorithm } from '../core/algorithm';
import { findByName } from '../core/errors';
import { MOPSO_RS_FAMILY } from './mopso-rs/family';

export const ALGORITHMS: readonly Algorithm[] = [...MOPSO_RS_FAMILY];

export function findAlgorithm(name: unknown): Algorithm {
  return findByName('algorithm', name, ALGORITHMS);
}
