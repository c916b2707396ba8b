import { type AnyGrid, type Point, sample, TerrainError } from '@terrain/grid';
import { checkGrid, checkNumber, checkOnMap, checkPoint } from '@terrain/grid/internal';
import { createPath } from '@terrain/path';
import { EdgeIndex, edgesOf, visitCorridor } from '@terrain/path/internal';
import { type CarvedGrid, type EarthworksOptions, withEarthworks } from './earthworks.js';

export interface CircleOptions extends EarthworksOptions {
  /** In map coordinates. It may lie off the grid, so that neighbouring grids can share a shape. */
  readonly centre: Point;
  /** Ground metres. */
  readonly radius: number;
}

/** Gives each cell within the radius a height made from its own and from its distance, as a share of the radius. */
export function shapeDisc(
  dem: AnyGrid,
  options: CircleOptions,
  heightAt: (ground: number, share: number) => number,
): CarvedGrid {
  checkGrid(dem, 'dem');
  checkPoint('centre', options.centre);
  const radius = checkNumber('radius', options.radius, { above: 0 });
  const index = new EdgeIndex(edgesOf(createPath([options.centre], { crs: dem.crs })));
  return withEarthworks(dem, options, (move) => {
    visitCorridor(index, dem, radius, (cell, distance) => {
      move(cell, (ground) => heightAt(ground, distance / radius));
    });
  });
}

/** The height asked for, or else that of the ground at the centre. */
export function targetHeight(dem: AnyGrid, { centre, height }: { centre: Point; height?: number }): number {
  if (height !== undefined) return checkNumber('height', height);
  checkGrid(dem, 'dem');
  checkOnMap(dem, centre, 'centre');
  const ground = sample(dem, centre);
  if (!Number.isNaN(ground)) return ground;
  throw new TerrainError('VOID_CELL', `The centre, ${centre.join(', ')}, has no height.`, {
    received: centre,
    remedy: 'Give a height.',
  });
}
