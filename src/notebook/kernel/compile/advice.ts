// What to do about the mistakes that newcomers make most, and that the compiler's own words do not explain.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type TypeScript from 'typescript';
import { LIBRARY } from '../../../external/module-bundle';
import { ts } from '../patches/typescript';

const FROM_PYTHON: Record<string, string> = {
  print: 'console.log(…)',
  display: `show(…), from '${LIBRARY}'`,
  len: 'list.length',
  range: 'Array.from({ length: n }, (_, i) => i)',
  True: 'true',
  False: 'false',
  None: 'null',
  help: 'name? in a cell of its own, or press Shift-Tab',
};

/** By the text of the line. */
const SYNTAX: readonly [RegExp, string][] = [
  [
    /^\s*(%|!\w)/,
    'There are no magics or shell escapes here. Time code with console.time, and use a terminal for npm.',
  ],
  [/^\s*#/, 'A comment starts with //.'],
  [/^\s*(from \S+ import|import \w+( as \w+)?\s*$)/, `This is TypeScript: import { optimize } from '${LIBRARY}';`],
  [/^\s*(def|for|if|elif|while)\b[^{]*:\s*$/, 'This is TypeScript: a condition stands in ( ), and a block in { }.'],
];

const FULL_WIDTH = /[，。；：（）【】｛｝“”‘’＝、]/;

export function adviceOn(fault: TypeScript.Diagnostic, isSyntax: boolean): string | undefined {
  const { file, start = 0, length = 0, relatedInformation = [] } = fault;
  const text = file?.text ?? '';
  const [marked, after] = [text.slice(start, start + length), text.slice(start + length)];
  if (isSyntax) {
    const line = text.slice(text.lastIndexOf('\n', start - 1) + 1).split('\n')[0];
    if (FULL_WIDTH.test(text[start] ?? '')) return `${text[start]} is a full-width character. Type it in English mode.`;
    return SYNTAX.find(([sign]) => sign.test(line))?.[1];
  }
  const message = ts.flattenDiagnosticMessageText(fault.messageText, '\n');
  const related = relatedInformation.map(({ messageText }) => String(messageText)).join();
  if (related.includes("'await'") || /type 'Promise</i.test(message)) return 'Put await before the call that made it.';
  if (/^(Cannot find name|No value exists in scope)/.test(message)) return onUnknownName(marked, after, message);
  if (/does not exist on type '\{/.test(message) && /^\s*=[^=]/.test(after)) {
    return "To add fields freely, declare the object with ': any', or start the cell with // @ts-nocheck.";
  }
  if (/because it is a constant/.test(message)) return `Declare it again, as in const ${marked} = …, or with let.`;
  return undefined;
}

function onUnknownName(name: string, after: string, message: string): string | undefined {
  if (Object.hasOwn(FROM_PYTHON, name)) return `In TypeScript, write ${FROM_PYTHON[name]}.`;
  // Read, since loading the library would make a typing mistake slow to report.
  const publicNames = readFileSync(join(__dirname, '../../../index.d.ts'), 'utf8').match(/(?<=[{,] |type )\w+/g);
  if (publicNames?.includes(name)) return `Import it first: import { ${name} } from '${LIBRARY}';`;
  if (/^\s*=[^=>]/.test(after))
    return `Declare it with const ${name} = …. Named options go in an object: { ${name}: … }.`;
  return message.includes('Did you mean') ? undefined : 'If a cell above declares it, run that cell first.';
}
