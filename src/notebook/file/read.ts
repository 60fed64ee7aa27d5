import { createHash } from 'node:crypto';
import { z } from 'zod';
import { check } from '../../core/check';
import { InputError, messageOf, quote } from '../../core/errors';
import { readText } from '../../files/text';
import { joinLines, type Notebook, type NotebookCell } from './notebook';
import { type Saved, savedOutputs } from './saved';
import { isSkipped } from './tags';

const override = z.object({ name: z.string(), value: z.string(), was: z.string() });

const cellSchema = z.object({
  cell_type: z.enum(['code', 'markdown', 'raw']),
  id: z.unknown().optional(),
  metadata: z
    .looseObject({
      tags: z.array(z.string()).optional(),
      execution: z.unknown().optional(),
      mopso: z.looseObject({ set: z.array(override).optional() }).optional(),
    })
    .default({}),
  execution_count: z.unknown().optional(),
  outputs: z.unknown().optional(),
  source: z.union([z.string(), z.array(z.string())], { error: 'must be text or a list of lines' }),
  attachments: z.record(z.string(), z.record(z.string(), z.unknown())).optional(),
});

const notebookSchema = z.object({
  nbformat: z.literal(4, { error: 'must be 4' }),
  metadata: z.looseObject({ kernelspec: z.looseObject({ language: z.string().optional() }).optional() }).default({}),
  cells: z.array(cellSchema),
});

const MOST_MEGABYTES = 400;

/** Only cells that will not be executed keep their earlier outputs: those to be skipped or, with `saved`, all. */
export async function readNotebook(path: string, { saved = false } = {}): Promise<Notebook> {
  const { metadata, cells } = parse(readText(path, MOST_MEGABYTES), path);
  const language = metadata.kernelspec?.language ?? 'typescript';
  if (!/^(type|java)script$/i.test(language)) {
    throw new InputError(`${path} is written in ${quote(language)}, but only TypeScript notebooks can be executed`);
  }
  const kept = savedOutputs(
    cells.map((cell) => (saved || isSkipped(cell) ? cell : {})),
    path,
  );
  const ids = new Set<string>();
  return { path, metadata, cells: cells.map((cell, index) => inMemory(cell, kept[index], ids)) };
}

function parse(text: string, path: string): z.infer<typeof notebookSchema> {
  try {
    return check(notebookSchema, JSON.parse(text), 'its content');
  } catch (error) {
    const fault = error instanceof SyntaxError ? `it is not JSON (${error.message})` : messageOf(error);
    throw new InputError(`${path} is not a Jupyter notebook: ${fault}`);
  }
}

function inMemory(cell: z.infer<typeof cellSchema>, kept: Saved, ids: Set<string>): NotebookCell {
  const { cell_type, metadata, attachments } = cell;
  const source = joinLines(cell.source);
  // Jupyter's timestamps of the earlier execution.
  delete metadata.execution;
  const common = { cell_type, id: claimId(cell.id, source, ids), metadata, source };
  return cell_type === 'code' ? { ...common, ...kept } : { ...common, attachments };
}

/** A missing, invalid or repeated id is replaced by one that depends only on the notebook's text. */
function claimId(given: unknown, source: string, taken: Set<string>): string {
  const digest = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 8);
  let id = typeof given === 'string' && /^[\w-]{1,64}$/.test(given) ? given : digest(source);
  while (taken.has(id)) id = digest(id + taken.size);
  taken.add(id);
  return id;
}
