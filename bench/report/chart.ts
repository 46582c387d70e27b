export interface Bar {
  name: string;
  seconds: number;
  /** Ours, drawn in colour. */
  highlighted: boolean;
}

export interface Panel {
  title: string;
  bars: Bar[];
}

const WIDTH = 720;
const MARGIN = 20;
const BARS_LEFT = 220;
const BARS_WIDTH = 430;
const LINE = 22;

function text(x: number, y: number, content: string, attributes = ''): string {
  const escaped = content.replace(/[<>&]/g, (sign) => `&#${sign.charCodeAt(0)};`);
  return `<text x="${x}" y="${y}" ${attributes}>${escaped}</text>`;
}

/** Horizontal bars in SVG, a panel for each case, each panel to its own scale from zero. */
export function barChart(heading: string, caption: string, panels: Panel[]): string {
  let y = 32;
  const parts = [
    text(MARGIN, y, heading, 'font-size="16" font-weight="bold"'),
    text(MARGIN, (y += 20), caption, 'font-size="12" fill="#59636e"'),
  ];
  for (const { title, bars } of panels) {
    parts.push(text(MARGIN, (y += LINE + 12), title, 'font-weight="bold"'));
    const longest = Math.max(...bars.map(({ seconds }) => seconds));
    for (const { name, seconds, highlighted } of bars) {
      y += LINE;
      const width = Math.round((BARS_WIDTH * seconds) / longest);
      const fill = highlighted ? '#1f6feb' : '#afb8c1';
      parts.push(
        text(BARS_LEFT - 10, y, name, 'text-anchor="end"'),
        `<rect x="${BARS_LEFT}" y="${y - 13}" width="${width}" height="16" fill="${fill}"/>`,
        text(BARS_LEFT + width + 6, y, `${seconds.toPrecision(3)} s`, 'font-size="12"'),
      );
    }
  }
  const height = y + MARGIN;
  const frame = `width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}"`;
  const font = 'font-family="Helvetica, Arial, sans-serif" font-size="13" fill="#1f2328"';
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${frame} ${font}>`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    ...parts,
    '</svg>\n',
  ].join('\n');
}
