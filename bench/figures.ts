// Draws the figures in docs/figures.
import { writeFileSync } from 'node:fs';
import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';

export interface Mark {
  /** The order, or the peer where a figure has one order. It gives the colour. */
  readonly series: string;
  readonly isPeer: boolean;
  readonly x: number;
  readonly y: number;
}

export interface Figure {
  readonly file: string;
  readonly title: string;
  readonly y: string;
  readonly marks: readonly Mark[];
  /** Curves on linear axes, with a dot at each node, in place of measurements on logarithmic ones. */
  readonly isCurve?: boolean;
}

const COLOURS = ['#4269d0', '#d97706', '#2f9e44', '#d6336c', '#7048e8', '#495057', '#0c8599', '#a16207'];
const [WIDTH, LEGEND_WIDTH] = [760, 230];

const powerOfTen = (value: number): string => {
  const power = Math.round(Math.log10(value));
  return Math.abs(Math.log10(value) - power) > 1e-9 ? '' : Math.abs(power) > 3 ? `1e${power}` : `${value}`;
};

export function drawFigure({ file, title, y, marks, isCurve }: Figure): void {
  const shown = marks.filter((mark) => isCurve || mark.y > 0);
  const labelOf = ({ series, isPeer }: Mark): string => `${isPeer ? 'scipy' : 'fast-interp'} ${series}`;
  const lines = [
    ...new Map(
      shown.toSorted((a, b) => Number(a.isPeer) - Number(b.isPeer)).map((mark) => [labelOf(mark), mark]),
    ).values(),
  ];
  const allSeries = [...new Set(lines.map(({ series }) => series))];
  const plotted = lines.flatMap((line, index) => {
    const [colour, own] = [
      COLOURS[allSeries.indexOf(line.series)],
      shown.filter((mark) => labelOf(mark) === labelOf(line)),
    ];
    const label = `${line.isPeer ? '- - -' : '——'}  ${labelOf(line)}`;
    return [
      Plot.line(own, {
        x: 'x',
        y: 'y',
        stroke: colour,
        strokeWidth: 2,
        strokeDasharray: line.isPeer ? '5,4' : undefined,
      }),
      Plot.dot(
        own.filter(({ x }) => Math.abs(x - Math.round(x)) < 1e-9),
        { x: 'x', y: 'y', r: 2.5, stroke: colour, fill: line.isPeer ? 'white' : colour },
      ),
      Plot.text([label], { frameAnchor: 'top-right', textAnchor: 'start', dx: 14, dy: 6 + 20 * index, fill: colour }),
    ];
  });
  const svg = Plot.plot({
    document: parseHTML('<html></html>').document as unknown as Document,
    width: WIDTH,
    height: 400,
    marginTop: 56,
    marginRight: LEGEND_WIDTH,
    marginBottom: 44,
    marginLeft: 76,
    x: {
      ...(isCurve
        ? { label: 'node', ticks: 8 }
        : { type: 'log', label: 'nodes on each axis', ticks: [...new Set(shown.map(({ x }) => x))] }),
      tickFormat: 'd',
      grid: true,
      labelAnchor: 'center',
      labelArrow: false,
    },
    y: {
      ...(!isCurve && { type: 'log', tickFormat: powerOfTen }),
      label: y,
      nice: true,
      grid: true,
      labelArrow: false,
      labelOffset: 68,
      labelAnchor: 'center',
    },
    marks: [Plot.text([title], { frameAnchor: 'top-left', dy: -34, fontSize: 15, fontWeight: 'bold' }), ...plotted],
  });
  const attributes = { xmlns: 'http://www.w3.org/2000/svg', 'font-size': '12', color: '#212529' };
  for (const [name, value] of Object.entries(attributes)) svg.setAttribute(name, value);
  // A background of its own keeps it legible on a dark page.
  const text = svg.outerHTML.replace('>', `><title>${title}</title><rect width="100%" height="100%" fill="white"/>`);
  writeFileSync(new URL(`../docs/figures/${file}.svg`, import.meta.url), `${text}\n`);
}
