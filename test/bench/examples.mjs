// The algorithms of the manual, read from its page, so that what is timed and tested is what a reader copies.
import { readFileSync } from 'node:fs';

export function exampleCode(name) {
  const page = readFileSync(new URL('../../docs/building-blocks.md', import.meta.url), 'utf8');
  return [...page.matchAll(/^```ts\r?\n([^]*?)^```/gm)].find(([, code]) => code.includes(`name: '${name}'`))[1];
}

/** `library` stands for the package that the example imports. */
export async function exampleAlgorithm(name, library) {
  const { transform } = await import('esbuild');
  const source = exampleCode(name);
  const [, variable] = /const (\w+) = defineAlgorithm/.exec(source);
  const { code } = await transform(source, { loader: 'ts', format: 'cjs' });
  return new Function('require', `${code}\nreturn ${variable};`)(() => library);
}
