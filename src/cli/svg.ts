// What the pictures share.
export interface Titles {
  title: string;
  subtitle: string;
}

export const [INK, FAINT_INK, BLUE] = ['#222', '#666', '#1f63b4'];

/** A document with the titles above its parts. They begin at `left`. */
export function figure(
  { title, subtitle }: Titles,
  { width, height, left }: { width: number; height: number; left: number },
  parts: readonly string[],
): string {
  const size = `width="${width}" height="${height}"`;
  const style = `font-family="Helvetica, Arial, sans-serif" font-size="12" fill="${FAINT_INK}"`;
  const bold = `font-size="16" font-weight="bold" fill="${INK}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 0 ${width} ${height}" ${style}>`,
    `<title>${escapeXml(title)}</title>`,
    `<rect ${size} fill="#fff"/>`,
    label(left, 30, escapeXml(shorten(title, 48)), bold),
    label(left, 51, escapeXml(shorten(subtitle, 100))),
    ...parts,
    '</svg>\n',
  ].join('\n');
}

export function label(x: number, y: number, markup: string, attributes = ''): string {
  return `<text ${`x="${x}" y="${round(y)}" ${attributes}`.trim()}>${markup}</text>`;
}

export function round(pixels: number): number {
  return Math.round(10 * pixels) / 10;
}

function shorten(text: string, most: number): string {
  const characters = [...text];
  if (characters.length <= most) return text;
  return [...characters.slice(0, most / 2), '…', ...characters.slice(1 - most / 2)].join('');
}

/** XML has no way to write most control characters, not even by number. */
function escapeXml(text: string): string {
  const entities: Record<string, string> = { '<': 'lt', '>': 'gt', '&': 'amp', '"': 'quot' };
  return text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd')
    .replace(/[<>&"]/g, (c) => `&${entities[c]};`);
}
