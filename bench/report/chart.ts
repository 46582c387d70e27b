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

const PANEL_WIDTH = 460;
const COLUMNS = 2;
const WIDTH = COLUMNS * PANEL_WIDTH;
const MARGIN = 20;
const BARS_LEFT = 200;
const BARS_WIDTH = 200;
const LINE = 20;

function text(x: number, y: number, content: string, attributes = ''): string {
  const escaped = content.replace(/[<>&]/g, (sign) => `&#${sign.charCodeAt(0)};`);
  return `<text x="${x}" y="${y}" ${attributes}>${escaped}</text>`;
}

/** Horizontal bars under a title, to the panel's own scale from zero. */
function draw({ title, bars }: Panel, left: number, top: number): string[] {
  const longest = Math.max(...bars.map(({ seconds }) => seconds));
  const x = left + BARS_LEFT;
  const parts = bars.flatMap(({ name, seconds, highlighted }, i) => {
    const y = top + LINE * (i + 1);
    const width = Math.round((BARS_WIDTH * seconds) / longest);
    const fill = highlighted ? '#1f6feb' : '#afb8c1';
    return [
      text(x - 10, y, name, 'text-anchor="end"'),
      `<rect x="${x}" y="${y - 12}" width="${width}" height="15" fill="${fill}"/>`,
      text(x + width + 6, y, `${seconds.toPrecision(3)} s`, 'font-size="12"'),
    ];
  });
  return [text(left + MARGIN, top, title, 'font-weight="bold"'), ...parts];
}

/** An SVG with a panel for each case, in rows. */
export function barChart(heading: string, caption: string, panels: Panel[]): string {
  let y = 32;
  const parts = [
    text(MARGIN, y, heading, 'font-size="16" font-weight="bold"'),
    text(MARGIN, (y += 20), caption, 'font-size="12" fill="#59636e"'),
  ];
  for (let first = 0; first < panels.length; first += COLUMNS) {
    const row = panels.slice(first, first + COLUMNS);
    y += LINE + 12;
    parts.push(...row.flatMap((panel, column) => draw(panel, column * PANEL_WIDTH, y)));
    y += LINE * Math.max(...row.map(({ bars }) => bars.length));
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
