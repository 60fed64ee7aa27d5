// AssemblyScript. Vectors run across points, never across objectives, so every sum keeps the order of `plain.ts`.
export { measure, nearest } from './distances.as';
export { neighbours } from './neighbours.as';
export { rank } from './rank.as';
export { estimate } from './sieve.as';
export { sortRows } from './sort.as';
export { truncate } from './truncate.as';
