import type { MimeBundle } from '../../display/rich';
import type { Output } from '../file/notebook';
import type { KernelMessage } from '../kernel/protocol/wire';

interface DisplayContent {
  data: MimeBundle;
  metadata?: { mopso?: { progress?: 'running' | 'ended' } };
  transient?: { display_id?: string };
}

/** Turns a kernel's messages into outputs. One serves a whole notebook, since a cell may update an earlier display. */
export class OutputRecorder {
  private readonly displays = new Map<string, Output>();
  /** The outputs that are to be cleared when their next one comes. */
  private toClear: Output[] | undefined;

  constructor(private readonly onProgress: (line: string, hasEnded: boolean) => void) {}

  record({ type, content }: KernelMessage, outputs: Output[]): void {
    if (type === 'clear_output') return void (content.wait ? (this.toClear = outputs) : outputs.splice(0));
    if (this.toClear === outputs && type !== 'status') [this.toClear, outputs.length] = [undefined, 0];
    if (type === 'stream') appendText(outputs, String(content.name), String(content.text));
    else if (type === 'error' || type === 'execute_result') outputs.push({ ...content, output_type: type } as Output);
    else if (type.endsWith('display_data')) this.display(content as unknown as DisplayContent, outputs);
  }

  private display({ data, metadata = {}, transient }: DisplayContent, outputs: Output[]): void {
    const progress = metadata.mopso?.progress;
    if (progress) this.onProgress(String(data['text/plain']), progress === 'ended');
    if (progress === 'running') return;
    const output: Output = { data, metadata, output_type: 'display_data' };
    const id = transient?.display_id;
    const earlier = id && this.displays.get(id);
    if (earlier) return void Object.assign(earlier, output);
    outputs.push(output);
    if (id) this.displays.set(id, output);
  }
}

function appendText(outputs: Output[], name: string, text: string): void {
  const last = outputs.at(-1);
  if (last?.output_type === 'stream' && last.name === name) last.text += text;
  else outputs.push({ name, output_type: 'stream', text });
}
