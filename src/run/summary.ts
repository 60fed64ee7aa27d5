// What a result shows as a cell's value.
import { md } from '../display/prose';
import type { RichValue } from '../display/rich';
import { summary, withSummary } from '../display/summary';
import { counted, listed } from '../display/words';
import { extentOf } from '../statistics/summary';
import { loggedNames } from './log';
import type { Result } from './types';

export function summarisedResult(result: Result): Result {
  return withSummary(result, describe);
}

function describe(result: Result): RichValue {
  const { algorithm, seed, populationSize, iterations, evaluations, stopped, objectives, history } = result;
  const ranges = result.objectiveNames.map((name, axis) => {
    const [low, high] = extentOf(objectives.map((point) => point[axis])).map((end) => Number(end.toPrecision(4)));
    return `${name} from ${low} to ${high}${result.goals[axis] === 'max' ? ' (maximised)' : ''}`;
  });
  const spent = `${counted([iterations], 'iteration')}, ${counted([evaluations], 'evaluation')}`;
  return summary(`Result of ${algorithm}: ${counted([objectives.length], 'solution')}`, {
    facts: {
      Run: `seed ${seed}, population ${populationSize}, ${spent}${stopped ? `, ended early by stop.${stopped}` : ''}`,
      Journal: Boolean(result.replayed) && `${counted([result.replayed!], 'evaluation')} replayed`,
      Objectives: objectives.length > 0 && listed(ranges),
      Variables: listed(result.variableNames),
      Constraints: listed(result.constraintNames),
      Log: listed(loggedNames(result.log ?? [])),
      History: history.length > 0 && counted([history.length], 'snapshot'),
    },
    notes: result.notes,
    next: md`
For more, use \`toFrame(result)\`, \`plotFront(result)\` or \`designs(result)\`.
    `,
  });
}
