import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { launchChromium } from './chromium';

/** Gives a way to open a file offline. The test fails if the page asks for anything else, or a script throws. */
export function offlineBrowser() {
  let browser;
  beforeAll(async () => void (browser = await launchChromium()));
  afterAll(() => browser?.close());
  return async (path, { scripts = true, prepare = (_page) => _page, ...screen } = {}) => {
    const page = await browser.newPage({ offline: true, javaScriptEnabled: scripts, ...screen });
    const address = pathToFileURL(path).href;
    const faults = [];
    const isLocal = (url) => url === address || /^(data|blob):/.test(url) || url.endsWith('/mopso/plotly.js');
    page.on('request', (request) => isLocal(request.url()) || faults.push(request.url()));
    page.on('pageerror', (error) => faults.push(error.message));
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });
    await prepare(page);
    await page.goto(address);
    return page;
  };
}

/** Scrolls to a figure, and waits until its plot is drawn. */
export async function livePlot(figure) {
  await figure.evaluate((box) => box.scrollIntoView({ block: 'center' }));
  const plot = figure.locator('.js-plotly-plot');
  await plot.locator('.modebar-btn').first().waitFor({ state: 'attached' });
  return plot;
}

export async function showsPicture(figure) {
  const picture = figure.locator('img');
  return (await picture.isVisible()) && (await picture.evaluate((image) => image.naturalWidth > 100));
}
