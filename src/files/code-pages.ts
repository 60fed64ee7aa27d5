// Tells the code pages of Chinese, Japanese and Korean Windows from the Western one. Detectors such as ICU's need
// sentences, and our files hold a few short labels.

/** The two bytes of each one's everyday characters. Where several fit equally well, the earlier wins. */
const EVERYDAY = {
  gbk: /[\xA1-\xA3\xB0-\xD7][\xA1-\xFE]/g,
  big5: /[\xA1-\xC6][\x40-\x7E\xA1-\xFE]/g,
  shift_jis: /[\x81-\x83\x88-\x98][\x40-\x7E\x80-\xFC]/g,
  'euc-kr': /[\xA1-\xA3\xB0-\xC8][\xA1-\xFE]/g,
};
const HIGH = /[\x80-\xFF]/g;
const LIKELY_SHARE = 0.75;

/** The code pages that bytes, given as Latin-1, may be in, the likeliest first. */
export function eastAsianCodePages(bytes: string): { encoding: string; isLikely: boolean }[] {
  const countHigh = (text: string): number => text.match(HIGH)?.length ?? 0;
  // Western words seldom have accents side by side, and then between plain letters.
  const isWestern = !/[\x80-\xFF]{3}|(?<![a-z])[\x80-\xFF]{2}(?![a-z])/i.test(bytes);
  return Object.entries(EVERYDAY)
    .map(([encoding, pair]) => {
      const share = 1 - countHigh(bytes.replace(pair, '')) / countHigh(bytes);
      const hasWord = new RegExp(`(?:${pair.source}){2}`).test(bytes);
      return { encoding, share, isLikely: share >= LIKELY_SHARE && hasWord && !isWestern };
    })
    .filter(({ share }) => share > 0 || !isWestern)
    .sort((a, b) => b.share - a.share);
}
