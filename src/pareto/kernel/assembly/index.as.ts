// AssemblyScript. Vectors run across points, never across objectives, so every sum keeps the order of `plain.ts`.
export { measure, nearest } from './distances.as';
export { neighbours } from './neighbours.as';
export { rank, sortRows } from './rank.as';
export { truncate } from './truncate.as';
