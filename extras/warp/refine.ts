// A map that is given as a function. Each box is sampled on a lattice, and halved until that is accurate enough.
// Halving goes on only while it pays, so a map that no lattice fits takes little longer than with no tolerance.
import { type Box, type CellView, type Pausable, product } from '../../runtime/for-extras.js';
import { joinLines, subdivide } from './boxes.js';
import { countSamples } from './lattice.js';
import type { WarpRequest } from './options.js';
import type { Divider, Parts, Patch } from './patch.js';
import { pixelMapOf } from './pixel-map.js';
import { Probe } from './probe.js';
import type { WarpFunction } from './types.js';

/** A box is mapped pixel by pixel if it has at most this many pixels for each sample, as a fit would cost as much. */
const LEAST_PIXELS_PER_SAMPLE = 6;

/** The samples that may be taken, for each pixel of the output and for each that a lattice has spared its call. */
const SAMPLES_PER_PIXEL = { ofOutput: 1 / 40, spared: 1 / 4 } as const;

/** A box with an edge in it is about as likely to have good parts as one whose error is this many times too large. */
const EXCESS_OF_EDGE = 64;

/** A box that is neither a patch nor blank. The lower its excess, the more of its parts are likely to be. */
interface Unfitted {
  readonly box: Box;
  readonly excess: number;
}

function isTooSmall({ shape }: Box): boolean {
  return product(shape) <= LEAST_PIXELS_PER_SAMPLE * countSamples(shape);
}

class Refinement {
  private readonly patches: Patch[] = [];
  private readonly listed: Box[] = [];
  private readonly blank: Box[] = [];
  /** How many more samples may be taken. */
  private credit = 0;

  constructor(private readonly probe: Probe) {}

  *divide(boxes: readonly Box[]): Pausable<Parts> {
    for (const { shape } of boxes) this.credit += SAMPLES_PER_PIXEL.ofOutput * product(shape);
    yield* this.halveAll(yield* this.examineAll(boxes));
    if (this.probe.hasMetEdge) yield* this.recheckBorders();
    const { patches, listed, blank } = this;
    return { patches, listed: joinLines(listed, product(boxes[0].shape)), blank };
  }

  /** Sorts the boxes, and returns those that are left over. */
  private *examineAll(boxes: readonly Box[]): Pausable<Unfitted[]> {
    const unfitted: Unfitted[] = [];
    for (const box of boxes) {
      if (isTooSmall(box)) {
        this.listed.push(box);
        continue;
      }
      const finding = this.probe.examine(box);
      if (finding.kind === 'patch') this.patches.push({ box, rules: finding.rules });
      else if (finding.kind === 'blank') this.blank.push(box);
      else unfitted.push({ box, excess: finding.kind === 'edge' ? EXCESS_OF_EDGE : finding.excess });
      this.credit -= countSamples(box.shape);
      if (finding.kind === 'patch' || finding.kind === 'blank')
        this.credit += SAMPLES_PER_PIXEL.spared * product(box.shape);
      yield;
    }
    return unfitted;
  }

  /** Takes one size of box after another, and the most promising first. */
  private *halveAll(first: Unfitted[]): Pausable {
    let round = first;
    while (round.length > 0) {
      const next: Unfitted[] = [];
      for (const { box } of round.sort((a, b) => a.excess - b.excess || 0)) {
        const parts = this.credit > 0 ? subdivide(box) : [];
        if (parts.every(isTooSmall)) this.listed.push(box);
        else next.push(...(yield* this.examineAll(parts)));
      }
      round = next;
    }
  }

  /** An edge, such as a globe's, may reach into a box between two samples. It must then cross the box's border. */
  private *recheckBorders(): Pausable {
    const sound: Patch[] = [];
    while (this.patches.length > 0) {
      const crossed: Unfitted[] = [];
      for (const patch of this.patches.splice(0)) {
        if (this.probe.borderIsAll('placed', patch.box)) sound.push(patch);
        else crossed.push({ box: patch.box, excess: EXCESS_OF_EDGE });
        yield;
      }
      yield* this.halveAll(crossed);
    }
    for (const patch of sound) this.patches.push(patch);
  }
}

export function functionDivider(map: WarpFunction, view: CellView, { tolerance, dimension }: WarpRequest): Divider {
  const { rulers } = view;
  const givenAxes = rulers.map(({ given }) => given);
  const mapPixel = pixelMapOf(map, givenAxes, dimension);
  const probe = new Probe(mapPixel, view, tolerance);
  function* divide(boxes: readonly Box[]): Pausable<Parts> {
    return tolerance === 0 ? { patches: [], listed: boxes, blank: [] } : yield* new Refinement(probe).divide(boxes);
  }
  return { mapPixel, snaps: rulers.map(() => true), divide };
}
