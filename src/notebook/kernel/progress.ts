import { randomUUID } from 'node:crypto';
import type { Progress, ProgressView } from '../../display/progress';
import { escapeText, type MimeBundle } from '../../display/rich';
import { growingPlot } from '../../figures/progress-plot';
import type { Cell } from './cell';

const QUIET_MS = 1000;
const REDRAW_MS = 250;
/** After a costly drawing the work runs this many times as long before the next. */
const WORK_PER_DRAW = 20;
const LONGEST_PAUSE_MS = 2000;
const BAR_CELLS = 20;

/** An output that updates in place. Its metadata lets a headless run tell it from other outputs. */
export function progressBar(cell: Cell, { title, unit }: { title: string; unit: string }): ProgressView {
  const started = performance.now();
  const transient = { display_id: randomUUID() };
  let nextDraw = started + QUIET_MS;
  let latest: Progress = { done: 0, total: 0 };
  let isShown = false;
  let lastCost = 0;

  const elapsed = (): number => performance.now() - started;
  const failed = (): string => (latest.failed ? `, of which ${latest.failed} failed` : '');
  const count = (): string => `${latest.done} of ${latest.total} ${unit}${failed()}`;
  function draw(progress: 'running' | 'ended', data: MimeBundle): void {
    const metadata = { mopso: { progress } };
    cell.write(isShown ? 'update_display_data' : 'display_data', { data, metadata, transient });
    isShown = true;
  }

  // A study tells nothing until its first run ends, which may take minutes.
  const firstDraw = setTimeout(() => view.update(latest), 1.1 * QUIET_MS).unref();
  const view: ProgressView = {
    update(progress) {
      latest = progress;
      if (performance.now() < nextDraw) return;
      const began = performance.now();
      const share = Math.min(1, progress.done / progress.total || 0);
      const left = share > 0 ? `, about ${duration((elapsed() * (1 - share)) / share)} left` : '';
      const curves = progress.curves?.();
      const end = curves?.unit === unit ? progress.total : undefined;
      draw('running', bar(title, share, count() + left, curves && growingPlot(curves.series, { ...curves, end })));
      const cost = performance.now() - began;
      // The lesser of two, as the first drawing catches up on all that came before it.
      const pause = Math.min(LONGEST_PAUSE_MS, WORK_PER_DRAW * Math.min(cost, lastCost));
      lastCost = cost;
      nextDraw = performance.now() + Math.max(REDRAW_MS, pause);
    },
    close() {
      clearTimeout(firstDraw);
      if (elapsed() < QUIET_MS) return;
      const outcome = latest.done < latest.total ? `stopped at ${count()}` : `${latest.done} ${unit}${failed()}`;
      draw('ended', { 'text/plain': `${title}: ${outcome} in ${duration(elapsed())}` });
    },
  };
  return view;
}

function bar(title: string, share: number, status: string, plot = ''): MimeBundle {
  const cells = '█'.repeat(Math.round(share * BAR_CELLS)).padEnd(BAR_CELLS, '░');
  const line = `${escapeText(title)} <progress value="${share}"></progress> ${escapeText(status)}`;
  return {
    'text/plain': `${title} ${cells} ${status}`,
    'text/html': `<div class="mopso-progress">${line}${plot}</div>`,
  };
}

export function duration(milliseconds: number): string {
  const seconds = Math.max(1, Math.round(milliseconds / 1000));
  if (seconds < 100) return `${seconds} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 100 ? `${minutes} min` : `${(minutes / 60).toFixed(1)} h`;
}
