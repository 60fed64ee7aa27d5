import type { Attributes } from '../figures/parts/spec';

const ZERO_WIDTH_SPACE = '\u200b';

/** A layout whose labels show whole, and as typed, in the parts that only a live plot has. */
export function liveLayout(layout: Attributes): Attributes {
  const parts = Object.entries(layout).map(([key, part]) => [
    key,
    /^scene\d*$/.test(key) ? JSON.parse(JSON.stringify(part), forWebGl) : part,
  ]);
  // plotly would cut a hovered name short after 15 letters.
  return { hoverlabel: { namelength: -1 }, ...Object.fromEntries(parts) };
}

/** The axis titles of a 3-D scene print entities letter by letter, yet obey tags. */
function forWebGl(key: string, value: { text?: unknown }): unknown {
  if (key !== 'title' || typeof value?.text !== 'string') return value;
  const text = value.text.replace(/&#(\d+);/g, (_, code) => {
    const character = String.fromCharCode(Number(code));
    return character === '<' ? `<${ZERO_WIDTH_SPACE}` : character;
  });
  return { ...value, text };
}
