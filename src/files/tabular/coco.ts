// COCO's archives, whose header is a comment: `% function eval_number | 2 objectives | 2 variables`.
import { range } from '../../core/math';

export function cocoNames(comment: string, width: number): string[] | undefined {
  const objectives = Number(/^\s*function\seval\w*\s\|\s(\d+)\sobjectives/.exec(comment)?.[1]);
  if (!(objectives < width)) return undefined;
  return range(width).map((i) => (i === 0 ? 'evaluation' : i <= objectives ? `f${i}` : `x${i - objectives}`));
}
