// What to do about the mistakes that newcomers make most, and that the compiler's own words do not explain.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type TypeScript from 'typescript';
import { LIBRARY } from '../../../external/module-bundle';
import { ts } from '../patches/typescript';
import { nodesAt } from './nodes';

const FROM_PYTHON: Record<string, string> = {
  print: 'console.log(…)',
  display: `show(…), from '${LIBRARY}'`,
  len: 'list.length',
  range: 'Array.from({ length: n }, (_, i) => i)',
  True: 'true',
  False: 'false',
  None: 'null',
  help: 'name? in a cell of its own, or press Shift-Tab',
  sum: 'list.reduce((a, b) => a + b, 0)',
  min: 'Math.min(...list)',
  max: 'Math.max(...list)',
  sorted: 'list.toSorted((a, b) => a - b)',
  enumerate: 'list.entries()',
  str: 'String(…)',
  int: 'Math.trunc(…)',
  float: 'Number(…)',
  np: 'Math and the methods of lists, such as map',
  pd: `toFrame(…) or new DataFrame(…), from '${LIBRARY}'`,
  plt: `frame.plot(…), or plotFront(…) from '${LIBRARY}'`,
};

/** Names from pymoo, which are also tried in an import. */
const FROM_PYMOO: Record<string, string> = { minimize: 'optimize', get_problem: 'benchmark' };

/** By the field and the type that lacks it, as in `append of number[]`. */
const FIELDS: readonly [RegExp, string][] = [
  [/^append of .*\[\]$/, 'list.push(…)'],
  [/^shape of .*\[\]$/, 'list.length'],
  [/^F of Result\b/, 'result.objectives'],
  [/^(X|x|positions?) of Result\b/, 'result.variables'],
  [/^show of Figure$/, 'show(figure), or make the figure the last line of the cell'],
  [/^savefig of Figure$/, "await figure.save('front.png')"],
  [/ of Groupby$/, ".col('igd') to choose a column of the groups"],
];

/** By the compiler's message. */
const TYPES: readonly [RegExp, string][] = [
  [
    /^Type 'string\[\]' cannot be used as an index/,
    "For a frame's columns, write .loc({ columns: […] }). For those of groups, write .col([…]).",
  ],
  [
    /^Type 'boolean' cannot be used as an index|parameter of type 'Series \| boolean\[\]'/,
    "To choose a frame's rows, write frame.query(frame['igd'].lt(0.1).and(frame['seed'].eq(1))).",
  ],
  [
    /^Left side of comma operator/,
    'Write a[i][j] for a[i, j], and [a, b] for (a, b). Before a line that starts with [ or (, put a semicolon.',
  ],
  [/'string' is not assignable to parameter of type 'Problem</, "Make the problem first, as in benchmark('ZDT1')."],
  [/^Type 'string' is not assignable to type '(readonly .*|\w+)\[\]'/, 'It takes a list, so put it in [ ].'],
  [
    /^Type 'Evaluated(\[\])?' is (not assignable|missing)/,
    'To mix solutions with and without your own fields, declare the variable as in let archive: any[].',
  ],
  [/parameter of type 'TuningPlan'/, 'Write tune({ algorithm, ranges, problems, budget }).'],
  [/^'await' expressions are only allowed within async/, 'Put async before the function, and await before its call.'],
  [/^Cannot find module '\.\.?\//, "Check the file's name. In a cell, the path starts at the notebook's folder."],
  [
    /^Cannot find module '[^.]/,
    `A file of your own starts with ./, and this library is '${LIBRARY}'. Install others with npm.`,
  ],
];

/** By the text of the line. */
const SYNTAX: readonly [RegExp, string][] = [
  [
    /^\s*(%|!\w|(pip|conda|npm) \w)/,
    'There are no magics or shell escapes here. Time code with console.time, and use a terminal for npm.',
  ],
  [/^\s*(#|"""|''')/, 'A comment starts with //.'],
  [
    /^\s*(from \S+ import|import [\w.]+( as \w+)?(, *[\w.]+( as \w+)?)*\s*$)/,
    `This is TypeScript: import { optimize } from '${LIBRARY}';`,
  ],
  [
    /^\s*(def|for|if|elif|else|while|class|try|except|with)\b[^{]*:\s*$|^\s*(def|for|if|while) [^({][^{]*:/,
    'This is TypeScript: a condition stands in ( ), and a block in { }.',
  ],
  [/\[.* for \w+(, *\w+)* in /, 'In TypeScript, write list.map((x) => …).'],
  [/\blambda( \w[\w, ]*)?:/, 'In TypeScript, write (x) => ….'],
  [
    /[\w\])]\[[-\w ]*:[-\w ,:]*\]/,
    'For a part of a list, write list.slice(0, 5). For a column, write rows.map((row) => row[0]).',
  ],
  [/[(=,\s]f["'].*\{/, 'In TypeScript, write `text ${value}`, between backticks.'],
  [/^\s*\{\s*['"]?\w+['"]?\s*:.*\}\s*$/, 'To show an object, put it in ( ).'],
];

const A_PROBLEM =
  "Write defineProblem({ variables: [{ name: 'x', min: 0, max: 1 }], objectives: [{ name: 'f' }, { name: 'g' }], " +
  "constraints: [{ name: 'c' }], evaluate: ([x]) => ({ objectives: [x, -x], constraints: [x - 0.5] }) }).";

const FULL_WIDTH = /[\u3001-\u301f\uff01-\uff5e“”‘’]/;
const OPERATORS: Record<string, string> = { and: '&&', or: '||', not: '!', is: '===' };

export function adviceOn(fault: TypeScript.Diagnostic, isSyntax: boolean): string | undefined {
  const { file, start = 0, length = 0, relatedInformation = [] } = fault;
  const text = file?.text ?? '';
  const [marked, after] = [text.slice(start, start + length), text.slice(start + length)];
  if (isSyntax) {
    const line = text.slice(text.lastIndexOf('\n', start - 1) + 1).split('\n')[0];
    if (FULL_WIDTH.test(text[start] ?? '')) return `${text[start]} is a full-width character. Type it in English mode.`;
    if (text[start] === '#') return 'A comment starts with //.';
    const operator = Object.hasOwn(OPERATORS, marked) ? `In TypeScript, write ${OPERATORS[marked]}.` : undefined;
    return firstMatch(SYNTAX, line) ?? operator;
  }
  const message = ts.flattenDiagnosticMessageText(fault.messageText, '\n');
  const related = relatedInformation.map(({ messageText }) => String(messageText)).join();
  if (related.includes("'await'") || /type 'Promise</i.test(message)) return 'Put await before the call that made it.';
  if (/^(Cannot find name|No value exists in scope)/.test(message)) return onUnknownName(marked, after, message);
  if (/does not exist on type '\{/.test(message) && /^\s*=[^=]/.test(after)) {
    return "To add fields freely, declare the object with ': any', or start the cell with // @ts-nocheck.";
  }
  const definesProblem = (node: TypeScript.Node): boolean =>
    ts.isCallExpression(node) && node.expression.getText() === 'defineProblem';
  if (message.startsWith('No overload') && nodesAt(file!, start).some(definesProblem)) return A_PROBLEM;
  if (/because it is a constant/.test(message)) return `Declare it again, as in const ${marked} = …, or with let.`;
  if (/has no exported member/.test(message) && Object.hasOwn(FROM_PYMOO, marked)) return onUnknownName(marked, '', '');
  const owner = /^Property '.*' does not exist on type '(.*?)'\.$/.exec(message)?.[1];
  const field = owner && firstMatch(FIELDS, `${marked} of ${owner}`);
  return field ? `Write ${field}.` : firstMatch(TYPES, message);
}

function firstMatch(table: readonly [RegExp, string][], text: string): string | undefined {
  return table.find(([sign]) => sign.test(text))?.[1];
}

function onUnknownName(name: string, after: string, message: string): string | undefined {
  const isAssigned = /^\s*=[^=>]/.test(after);
  if (!isAssigned) {
    if (Object.hasOwn(FROM_PYTHON, name)) return `In TypeScript, write ${FROM_PYTHON[name]}.`;
    if (Object.hasOwn(FROM_PYMOO, name)) return `Here it is ${FROM_PYMOO[name]}, from '${LIBRARY}'.`;
    if (Object.hasOwn(Math, name) && after.startsWith('(')) return `In TypeScript, write Math.${name}(…).`;
  }
  // Read, since loading the library would make a typing mistake slow to report.
  const publicNames = readFileSync(join(__dirname, '../../../index.d.ts'), 'utf8').match(/(?<=[{,] |type )\w+/g);
  if (publicNames?.includes(name)) return `Import it first: import { ${name} } from '${LIBRARY}';`;
  if (isAssigned) return `Declare it with const ${name} = …. Named options go in an object: { ${name}: … }.`;
  return message.includes('Did you mean') ? undefined : 'If a cell above declares it, run that cell first.';
}
