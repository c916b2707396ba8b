import {
  type Crs,
  type GeographicCrs,
  type ProjectedCrs,
  type Projection,
  TerrainError,
  type VerticalCrs,
} from '@terrain/grid';
import { axesOf, checkChoice, describeValue, toEastNorth } from '@terrain/grid/internal';
import { checkCrs, type LengthUnit, lengthUnit } from './create-crs.js';
import { METRE } from './units.js';

/** The longitudes and latitudes under a system, with its vertical part. A geographic or local system is returned as it is. */
export function toGeographic<Given extends Crs>(crs: Given): Exclude<Given, ProjectedCrs> | GeographicCrs {
  checkCrs(crs);
  return crs.kind === 'projected' ? withVertical(crs.base, crs.vertical) : (crs as Exclude<Given, ProjectedCrs>);
}

/** `toGeographic` for work that needs a place on the globe. */
export function globeOf(crs: Crs): GeographicCrs {
  const geographic = toGeographic(crs);
  if (geographic.kind === 'geographic') return geographic;
  throw new TerrainError('MISSING_CRS', `${describeValue(crs.name)} is a local system, with no place on the globe.`, {
    received: crs,
    remedy: 'Give the data its real coordinate system.',
  });
}

export interface ToProjectedOptions {
  readonly name?: string;
  /** Default metres. */
  readonly unit?: LengthUnit;
}

/** A system on the same datum with this projection, in place of any that it had. */
export function toProjected(crs: Crs, projection: Projection, { name, unit }: ToProjectedOptions = {}): ProjectedCrs {
  const base = withVertical(globeOf(crs), undefined);
  const projected = {
    kind: 'projected',
    name: name ?? `${base.name} / ${projection.method}`,
    base,
    projection,
    unit: lengthUnit(unit),
  } as const;
  checkCrs(projected);
  return withVertical(projected, crs.vertical);
}

/**
 * The system with heights measured in another way, or with nothing said of them.
 *
 * @example
 * const srtm = withVertical(WGS84, EGM96_HEIGHT);
 */
export function withVertical<Given extends Crs>(crs: Given, vertical: VerticalCrs | undefined): Given {
  const { vertical: replaced, ...horizontal } = crs;
  return (vertical ? { ...horizontal, vertical } : horizontal) as Given;
}

/** The system of a grid, whose heights are always metres upward. Left as it was, the next reader would convert them again. */
export function withHeightsInMetres(crs: Crs): Crs {
  if (!crs.vertical || (crs.vertical.unit.metres === 1 && !crs.vertical.isDepth)) return crs;
  const { datum } = crs.vertical;
  return withVertical(crs, { name: `${datum} height`, datum, unit: METRE });
}

export interface LocalSpaceOptions {
  /** Default metres. */
  readonly unit?: LengthUnit;
  /** With x east and y up, z points south in a right-handed space (glTF, Godot) and north in a left-handed one (Unity). */
  readonly handedness?: 'right' | 'left';
}

/** A 3 x 3 matrix, row by row. */
export type Matrix3 = readonly [number, number, number, number, number, number, number, number, number];

/** The matrix that takes a system's [x, y, height] to a 3D scene's [x, y, z]. A geographic system gives the identity. */
export function toLocalSpace(crs: Crs, { unit, handedness = 'right' }: LocalSpaceOptions = {}): Matrix3 {
  checkCrs(crs);
  const { metres } = lengthUnit(unit);
  const depth = checkChoice('handedness', handedness, ['right', 'left']) === 'right' ? -1 : 1;
  if (crs.kind === 'geographic') return [1, 0, 0, 0, 1, 0, 0, 0, 1];
  const scale = crs.unit.metres / metres;
  const [eastOfX, northOfX] = toEastNorth(axesOf(crs), scale, 0);
  const [eastOfY, northOfY] = toEastNorth(axesOf(crs), 0, scale);
  const matrix = [eastOfX, eastOfY, 0, 0, 0, metresUp(crs.vertical) / metres, depth * northOfX, depth * northOfY, 0];
  return matrix.map((entry) => entry + 0) as unknown as Matrix3;
}

/** Metres upward for each unit of a vertical system. */
export function metresUp(vertical: VerticalCrs | undefined): number {
  return (vertical?.unit.metres ?? 1) * (vertical?.isDepth ? -1 : 1);
}
