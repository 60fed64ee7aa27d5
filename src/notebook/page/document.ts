import { escapeText } from '../../report/display';
import { formulaStyle } from './formulas';
import { STYLE } from './style';

export function htmlDocument(title: string, blocks: readonly string[]): string {
  const body = blocks.filter(Boolean).join('\n');
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeText(title)}</title>
<link rel="icon" href="data:,">
<style>${formulaStyle(body)}${STYLE}</style>
</head>
<body>
<main>
${body}
</main>
</body>
</html>
`;
}
