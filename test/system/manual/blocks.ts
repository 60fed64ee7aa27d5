// The code blocks of a page, and what a reader does with each.
import MarkdownIt from 'markdown-it';

export interface Block {
  line: number;
  language: string;
  code: string;
  /** The name under which the reader saves it, instead of running it. */
  file?: string;
  /** What it prints, if a `text` block follows it with no prose between. */
  output?: string;
}

const NAMED_IN_COMMENT = /^(?:\/\/|#) ([\w./-]+\.\w+)\n/;
const NAMED_IN_PROSE = /Save this as `([\w./-]+)`/;

export function blocksOf(markdown: string): Block[] {
  const tokens = new MarkdownIt().parse(markdown, {});
  const blocks: Block[] = [];
  for (const [i, { type, info, content: code, map }] of tokens.entries()) {
    if (type !== 'fence' && type !== 'code_block') continue;
    if (info === 'text' && tokens[i - 1]?.type === 'fence' && blocks.at(-1).output === undefined) {
      blocks.at(-1).output = code;
      continue;
    }
    const prose = tokens[i - 1]?.type === 'paragraph_close' ? tokens[i - 2].content : '';
    const [, file] = NAMED_IN_COMMENT.exec(code) ?? NAMED_IN_PROSE.exec(prose) ?? [];
    blocks.push({ line: map[0] + 1, language: info, code, file });
  }
  return blocks;
}
