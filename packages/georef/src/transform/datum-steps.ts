import { type GeographicCrs, TerrainError, type VerticalCrs, type WarningOptions } from '@terrain/grid';
import { describeValue, RADIANS_PER_DEGREE, sameDatum, surfaceKey } from '@terrain/grid/internal';
import { onGreenwich, WGS84 } from '../model/datums.js';
import { fromGeocentric, type Step, toGeocentric } from './geocentric.js';
import { helmert } from './helmert.js';

/** The height of a geoid above the WGS 84 ellipsoid. `@terrain/georef/egm96` has one. */
export interface Geoid {
  /** The name of the vertical datum that it defines. */
  readonly datum: string;
  /** Metres, at a longitude and latitude in degrees. */
  heightAt(longitude: number, latitude: number): number;
}

export interface TransformOptions extends WarningOptions {
  /** The Helmert shift from the first datum straight to the second, laid out as `toWgs84`, in place of their own. */
  readonly shift?: readonly number[];
  /** Needed to convert heights between its datum and the ellipsoid. */
  readonly geoid?: Geoid;
  /** Go on, with a warning, where a shift is not known. Points may then be hundreds of metres off, and heights tens. */
  readonly allowUnknownShift?: boolean;
}

/** Steps on radians and metres upward, with those that undo them. */
export interface Steps {
  readonly forward: readonly Step[];
  readonly inverse: readonly Step[];
}

const NONE: Steps = { forward: [], inverse: [] };

/** From one geodetic datum to another and, if both systems say what heights are measured from, one surface to another. */
export function datumSteps(from: GeographicCrs, to: GeographicCrs, options: TransformOptions): Steps {
  const [source, target] = [from.vertical, to.vertical];
  const horizontal = horizontalSteps(from, to, options);
  if (!source || !target) return keepingHeight(horizontal);
  if (isEllipsoidal(source) && isEllipsoidal(target)) return horizontal;
  if (surfaceKey(source.datum) === surfaceKey(target.datum)) return keepingHeight(horizontal);

  const { geoid } = options;
  const isGeoid = ({ datum }: VerticalCrs): boolean =>
    geoid !== undefined && surfaceKey(datum) === surfaceKey(geoid.datum);
  if (geoid && isGeoid(source) && isEllipsoidal(target)) return offGeoid(from, to, geoid, options);
  if (geoid && isEllipsoidal(source) && isGeoid(target)) return reversed(offGeoid(to, from, geoid, options));
  const needsGeoid =
    [source, target].some(isEllipsoidal) && [source, target].some(({ datum }) => surfaceKey(datum) === 'egm96');
  const remedy = needsGeoid
    ? 'Pass egm96 from @terrain/georef/egm96 as the geoid.'
    : 'To keep the heights as they are, set allowUnknownShift.';
  unknownShift(source.datum, target.datum, 'Heights were left as they are.', remedy, options);
  return keepingHeight(horizontal);
}

function isEllipsoidal({ datum }: VerticalCrs): boolean {
  return datum === 'ellipsoid';
}

function horizontalSteps(from: GeographicCrs, to: GeographicCrs, options: TransformOptions): Steps {
  const [source, target] = (options.shift ? [options.shift, [0, 0, 0]] : [from.datum.toWgs84, to.datum.toWgs84]).map(
    (shift) => shift && helmert(shift),
  );
  if (!options.shift && (sameDatum(from, to) || differOnlyInMeridian(from, to))) return NONE;
  if (!source || !target) {
    unknownShift(
      from.datum.name,
      to.datum.name,
      'Positions may be hundreds of metres off.',
      'Give the datum a toWgs84 shift, or set allowUnknownShift.',
      options,
    );
    return NONE;
  }
  const [start, end] = [from.datum.ellipsoid, to.datum.ellipsoid];
  return {
    forward: [toGeocentric(start), source.forward, target.inverse, fromGeocentric(end)],
    inverse: [toGeocentric(end), target.forward, source.inverse, fromGeocentric(start)],
  };
}

/** EPSG names such a datum after its twin on Greenwich: "NTF (Paris)" and "NTF". */
function differOnlyInMeridian(a: GeographicCrs, b: GeographicCrs): boolean {
  return a.datum.primeMeridian !== b.datum.primeMeridian && sameDatum(onGreenwich(a), onGreenwich(b));
}

function unknownShift(from: string, to: string, consequence: string, remedy: string, options: TransformOptions): void {
  const problem = `The shift from datum ${describeValue(from)} to ${describeValue(to)} is not known.`;
  if (!options.allowUnknownShift) throw new TerrainError('INVALID_CRS', problem, { remedy });
  options.onWarning?.({ code: 'DATUM_SHIFT', message: `${problem} ${consequence}` });
}

function reversed({ forward, inverse }: Steps): Steps {
  return { forward: inverse, inverse: forward };
}

/** Heights above sea level mean the same on any datum. The shift is then taken at the ellipsoid, as EPSG's 2D methods do. */
function keepingHeight({ forward, inverse }: Steps): Steps {
  const level = (steps: readonly Step[]): Step[] =>
    steps.length === 0
      ? []
      : [
          (position) => {
            const { z } = position;
            position.z = 0;
            for (const step of steps) step(position);
            position.z = z;
          },
        ];
  return { forward: level(forward), inverse: level(inverse) };
}

/** From heights above a geoid to heights above an ellipsoid, by way of WGS 84, on which the geoid is defined. */
function offGeoid(from: GeographicCrs, to: GeographicCrs, geoid: Geoid, options: TransformOptions): Steps {
  if (options.shift)
    throw new TerrainError('INVALID_ARGUMENT', 'A shift cannot be combined with a geoid.', {
      remedy: 'Give the datum a toWgs84 shift instead.',
    });
  const before = keepingHeight(horizontalSteps(from, WGS84, options));
  const after = horizontalSteps(WGS84, to, options);
  const lift =
    (sign: number): Step =>
    (position) => {
      if (Number.isFinite(position.x + position.y))
        position.z += sign * geoid.heightAt(position.x / RADIANS_PER_DEGREE, position.y / RADIANS_PER_DEGREE);
    };
  return {
    forward: [...before.forward, lift(1), ...after.forward],
    inverse: [...after.inverse, lift(-1), ...before.inverse],
  };
}
