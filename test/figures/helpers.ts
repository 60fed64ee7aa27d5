export const AWKWARD = 'A, "b" 50% & <i>';

export const bundleOf = (value) => value[Symbol.for('mopso-workbook.display')]();

export async function textsOf(figure) {
  const { JSDOM } = await import('jsdom');
  const { document } = new JSDOM(await figure.toSVG(), { contentType: 'image/svg+xml' }).window;
  return [...document.querySelectorAll('text')].map((text) => text.textContent);
}
