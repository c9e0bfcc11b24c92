// Loops that take the pixels of an image all the way from the terms of their positions to the bytes of the result.
// SIMD only. Their arithmetic is that of the ordinary stages, so JavaScript gets the same bits from those.
import { add, constant, type Expr, mul, named, node, POINT, select, sub, toInt } from '../ir/expr.js';
import { at, blockField } from '../ir/memory.js';
import { type Builder, load, type Routine, routine } from '../ir/routine.js';
import { capitalize } from '../lists.js';
import { VALUE_BYTES } from '../stages/target.js';
import { type PixelSite, pixelSite, type Zone } from './pixel-site.js';
import { type PixelFormat, ROW_STRIDE, sumPixels } from './pixel-sums.js';
import { LINE_ENTRY, PIXEL_TABLE } from './tables.js';

/** One way to make a pixel from the grid. */
export interface PixelMaker {
  readonly name: string;
  /** What it does, to open a sentence. */
  readonly action: string;
  readonly k: number;
  /** The sizes in bytes that it is told, after the other parameters. */
  readonly parameters: readonly string[];
  /** The bytes of one pixel of the result, and the strides of the grid in the unit that `pixels` reads by. */
  sizes(...parameters: Expr[]): { bytes: Expr; strides: Expr[] };
  /** A vector in which each lane starts with the bytes of its pixel. */
  pixels(code: Builder, site: PixelSite): Expr;
}

export const COPYING: PixelMaker = {
  name: 'copy',
  action: 'Copies the nearest pixel, of up to eight bytes,',
  k: 0,
  parameters: ['valueBytes', 'pixelBytes'],
  sizes: (valueBytes, bytes) => ({ bytes, strides: [mul(ROW_STRIDE, valueBytes), bytes] }),
  pixels: (_, { corner }) => named('pixels', node({ op: 'loadBytes' }, 'real', corner)),
};

export function summing(k: number, format: PixelFormat): PixelMaker {
  const { values, channels, results } = format;
  return {
    name: `sumK${k}Channels${channels}${values.toUpperCase()}To${results.toUpperCase()}`,
    action: `Interpolates ${channels} ${values} at k=${k} into ${results}`,
    k,
    parameters: [],
    sizes: () => ({
      bytes: constant(channels * VALUE_BYTES[results], 'int'),
      strides: [ROW_STRIDE, constant(channels, 'int')],
    }),
    pixels: (code, site) => sumPixels(code, site, format),
  };
}

const outsidePixel = (table: Expr): Expr => named('outsidePixel', load(at('io', table, PIXEL_TABLE.outsidePixel)));

/** All eight bytes of each lane are stored. Pixels are made in order, so the next one overwrites those that are too many. */
function storePixels(code: Builder, firstByte: Expr, bytes: Expr, pixels: Expr): void {
  const secondByte = named('secondByte', add(firstByte, bytes));
  const passed = named('passed', mul(POINT, bytes));
  code.store({ ...at('io', add(firstByte, passed)), bytesOfLane: 0 }, pixels);
  code.store({ ...at('io', add(secondByte, passed)), bytesOfLane: 1 }, pixels);
}

const OUTSIDE_LOOP = 'fillPixelsOutside';

export function outsideLoop(): Routine {
  const doc = 'Gives `count` neighbouring pixels the bytes of one that is outside.';
  return routine(
    OUTSIDE_LOOP,
    doc,
    ['firstByte', 'count', 'table', 'bytes'],
    (code, firstByte, count, table, bytes) => {
      code.eachPoint(count, () => storePixels(code, firstByte, bytes, outsidePixel(table)));
    },
  );
}

const zoneLoopName = ({ name }: PixelMaker, zone: Zone): string => name + capitalize(zone);

export function zoneLoop(maker: PixelMaker, zone: Zone): Routine {
  const doc = `${maker.action} for \`count\` neighbouring pixels of a line's ${zone}.`;
  const parameters = ['firstByte', 'count', 'table', 'lineEntry', 'termsX', 'termsY', ...maker.parameters];
  return routine(zoneLoopName(maker, zone), doc, parameters, (code, firstByte, count, table, lineEntry, ...rest) => {
    const { bytes, strides } = maker.sizes(...rest.slice(2));
    const site = pixelSite({ table, lineEntry, pixelTerms: rest.slice(0, 2) }, strides, maker.k, zone);
    code.eachPoint(count, () => {
      const pixels = maker.pixels(code, site);
      storePixels(
        code,
        firstByte,
        bytes,
        site.isOutside ? select(site.isOutside, outsidePixel(table), pixels) : pixels,
      );
    });
  });
}

export function linesLoop(maker: PixelMaker): Routine {
  const doc = `${maker.action} for \`lines\` lines of \`width\` pixels, each of which has an entry.`;
  const parameters = ['table', 'entries', 'lines', 'width', 'termsX', 'termsY', ...maker.parameters];
  return routine(
    `${maker.name}Lines`,
    doc,
    parameters,
    (code, table, entries, lines, width, termsX, termsY, ...sizes) => {
      const { bytes } = maker.sizes(...sizes);
      code.repeat('line', lines, (line) => {
        const entry = named('entry', add(entries, mul(line, LINE_ENTRY.length)));
        const pixelAt = (name: keyof typeof LINE_ENTRY): Expr =>
          named(name, toInt(load(at('io', entry, LINE_ENTRY[name]))));
        // The results follow the two columns of coordinates.
        const lineStart = named('lineStart', add(mul(blockField('pitch'), 2 * 8), mul(mul(line, width), bytes)));
        const stretch = (start: Expr, end: Expr): Expr[] => [add(lineStart, mul(start, bytes)), sub(end, start), table];
        const fill = (start: Expr, end: Expr): void => code.call(OUTSIDE_LOOP, ...stretch(start, end), bytes);
        const make = (zone: Zone, start: Expr, end: Expr): void =>
          code.call(
            zoneLoopName(maker, zone),
            ...stretch(start, end),
            entry,
            add(termsX, start),
            add(termsY, start),
            ...sizes,
          );

        fill(constant(0, 'int'), pixelAt('rimStart'));
        make('rim', pixelAt('rimStart'), pixelAt('interiorStart'));
        make('interior', pixelAt('interiorStart'), pixelAt('interiorEnd'));
        make('rim', pixelAt('interiorEnd'), pixelAt('rimEnd'));
        fill(pixelAt('rimEnd'), width);
      });
    },
  );
}
