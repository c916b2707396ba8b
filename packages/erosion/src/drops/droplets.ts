import { cellSpacing, createRandom } from '@terrain/grid';
import { checkNumber } from '@terrain/grid/internal';
import { cellSide, type Ground, mapSide } from '../simulation/ground.js';
import { type Process, repeat, seaLevelOf } from '../simulation/process.js';
import { Alluvium } from '../slopes/alluvium.js';
import { Footprint } from './footprint.js';
import { shower } from './shower.js';

export interface DropletOptions {
  /** Metres that a drop runs before it has evaporated. Default a tenth of the map's side, up to 1500, and at least 8 cells. */
  readonly maxDistance?: number;
  /** How much the rain can carry, as the metres that it would strip from a long 45° slope. Default `maxDistance` / 25. */
  readonly depth?: number;
  /** Metres in which a drop takes up most of what it can carry. Default `maxDistance` / 4. */
  readonly pickupLength?: number;
  /** Metres in which it drops most of what it cannot. Longer makes wider fans. Default `maxDistance` / 10. */
  readonly settlingLength?: number;
  /** Metres in which a drop forgets its heading. Longer makes straighter gullies. Default `maxDistance` / 150. */
  readonly inertia?: number;
  /** How many drops cross the average cell. More are smaller, and give a smoother result in more time. Default 40. */
  readonly passes?: number;
  /** Metres. Below this, drops only deposit. By default there is no sea. */
  readonly seaLevel?: number;
  /** Default 0. */
  readonly seed?: number | string;
}

/** Rock under the loose surface, which it follows down at a share of the rate. */
export interface Bedrock {
  readonly heights: Float64Array;
  readonly erodibility: number;
}

/** The share of `depth` by which a gully may cut into the edge of the map. */
const EDGE_DEPTH = 0.25;
const LAST_SPREADS = 4;

/** The metres that a drop runs, unless it is told. */
export function maxDistanceOf(ground: Ground, { maxDistance }: { readonly maxDistance?: number }): number {
  return checkNumber(
    'maxDistance',
    maxDistance ?? Math.max(8 * cellSide(ground), Math.min(1500, mapSide(ground) / 10)),
    { above: 0 },
  );
}

export function depthOf(ground: Ground, options: DropletOptions): number {
  return checkNumber('depth', options.depth ?? maxDistanceOf(ground, options) / 25, { min: 0, max: 1e6 });
}

/**
 * Drops run downhill a cell's length at a time. One can carry in proportion to its water and the sine of its descent,
 * and its load relaxes towards that over a distance, so nothing in the law depends on the cells.
 */
export function droplets(ground: Ground, options: DropletOptions, bedrock?: Bedrock): Process {
  const maxDistance = maxDistanceOf(ground, options);
  const depth = depthOf(ground, options);
  const passes = checkNumber('passes', options.passes ?? 40, { integer: true, min: 1 });
  const stride = cellSide(ground);
  const shareOver = (name: string, metres: number): number =>
    1 - Math.exp(-stride / checkNumber(name, metres, { min: 0 }));
  const pickup = shareOver('pickupLength', options.pickupLength ?? maxDistance / 4);
  const settling = shareOver('settlingLength', options.settlingLength ?? maxDistance / 10);
  const turning = shareOver('inertia', options.inertia ?? maxDistance / 150);
  const seaLevel = seaLevelOf(options);
  const random = createRandom(options.seed);
  const { width, height, areas, datum } = ground;
  const life = Math.max(1, Math.min(Math.round(maxDistance / stride), 4 * (width + height)));
  const spacings = Array.from({ length: height }, (_, row) => cellSpacing(ground, row));
  const columnsPerMetre = Float64Array.from(spacings, ({ x }) => 1 / x);
  const rowsPerMetre = Float64Array.from(spacings, ({ y }) => 1 / y);
  const under = new Footprint(ground);
  const ahead = new Footprint(ground);

  function run(x: number, y: number): void {
    let [here, next] = [under, ahead];
    if (!here.moveTo(x, y)) return;
    // Loads are in cubic metres.
    const fullLoad = (2 * depth * areas[here.row] * life) / passes;
    let [load, alongRow, alongColumn] = [0, 0, 0];
    for (let age = 0; age < life; age++) {
      const { row } = here;
      alongRow += turning * (-here.perColumn * columnsPerMetre[row] - alongRow);
      alongColumn += turning * (-here.perRow * rowsPerMetre[row] - alongColumn);
      const speed = Math.sqrt(alongRow * alongRow + alongColumn * alongColumn);
      if (!(speed > 1e-12)) break;
      const columns = (alongRow / speed) * stride * columnsPerMetre[row];
      const rows = (alongColumn / speed) * stride * rowsPerMetre[row];
      x += columns;
      y += rows;
      const staysOnMap = next.moveTo(x, y);
      // Near a pole a stride is many columns, but the slope under a drop holds for only one.
      const fall = staysOnMap
        ? here.height - next.height
        : -(columns * here.perColumn + rows * here.perRow) / Math.max(1, Math.abs(columns), Math.abs(rows));
      const water = 1 - (age / life) ** 2;
      const sine = fall > 0 && here.height > seaLevel ? fall / Math.sqrt(fall * fall + stride * stride) : 0;
      const spare = fullLoad * water * sine - load;
      // Nothing holds up the ground beyond an edge, so a gully there would deepen without end.
      const deepest = here.isAtEdge
        ? Math.min(fall, Math.max(0, here.height - datum[here.cells[4]] + EDGE_DEPTH * depth))
        : fall;
      // A drying drop sheds its load faster, or it would leave a heap where it ends.
      const shed = Math.max(settling, 2 / (life - age + 1));
      // The limits keep a drop from digging below the next place, or from heaping much above it.
      if (spare > 0) load += wear(ground, here, Math.min(pickup * spare, deepest * areas[row]), seaLevel, bedrock);
      else load -= bury(ground, here, Math.min(-shed * spare, (Math.abs(fall) + 0.02 * stride) * areas[row]));
      if (!staysOnMap) {
        ground.exported += load;
        return;
      }
      const swap = here;
      here = next;
      next = swap;
    }
    ground.removed += load - bury(ground, here, load);
  }

  const alluvium = new Alluvium(ground);
  return repeat(passes, (pass) => {
    shower(ground, (width * height) / life, random, run);
    // The last pass has no other after it to even out its heaps.
    for (let spread = pass === passes - 1 ? LAST_SPREADS : 1; spread > 0; spread--) alluvium.spread();
  });
}

/** Takes up to a volume from under a drop, and returns what it got. */
function wear(
  { width, heights, areas, mask, softness }: Ground,
  { cells, weights, row }: Footprint,
  volume: number,
  seaLevel: number,
  bedrock?: Bedrock,
): number {
  const depth = volume / areas[row];
  const middleRow = row * width;
  let taken = 0;
  for (let tap = 0; tap < 9; tap++) {
    const cell = cells[tap];
    // A drop on the shore also covers cells of the sea.
    let cut = Math.min(depth * weights[tap], Math.max(0, heights[cell] - seaLevel));
    if (bedrock) {
      const sand = Math.min(mask ? cut * mask[cell] : cut, heights[cell] - bedrock.heights[cell]);
      const rock = Math.max(0, (softness ? cut * softness[cell] : cut) - sand) * bedrock.erodibility;
      bedrock.heights[cell] -= rock;
      cut = sand + rock;
    } else if (softness) cut *= softness[cell];
    heights[cell] -= cut;
    taken += cut * areas[cell < middleRow ? row - 1 : cell < middleRow + width ? row : row + 1];
  }
  return taken;
}

/** Lays up to a volume under a drop, and returns what was laid. */
function bury({ width, heights, areas, mask }: Ground, { cells, weights, row }: Footprint, volume: number): number {
  const depth = volume / areas[row];
  const middleRow = row * width;
  let laid = 0;
  for (let tap = 0; tap < 9; tap++) {
    const cell = cells[tap];
    const layer = mask ? depth * weights[tap] * mask[cell] : depth * weights[tap];
    heights[cell] += layer;
    laid += layer * areas[cell < middleRow ? row - 1 : cell < middleRow + width ? row : row + 1];
  }
  return laid;
}
