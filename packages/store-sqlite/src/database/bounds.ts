import type { Bounds, Crs } from '@terrain/grid';
import { invalidArgument } from '@terrain/grid/internal';
import { type Expression, sql, type SqlBool } from 'kysely';

/** Checks a box. In longitudes its west may exceed its east, which is then given a turn further on. */
export function unwrapBounds(bounds: Bounds, crs: Crs | undefined): Bounds {
  const [west, south, given, north] = Array.isArray(bounds) ? bounds : [NaN, NaN, NaN, NaN];
  const east = given < west ? given + fullTurn(crs) : given;
  if (!(west <= east && south <= north && [west, south, given, north].every(Number.isFinite)))
    throw invalidArgument('bounds', '[west, south, east, north]', bounds);
  return [west, south, east, north];
}

/** Whether the box in four columns meets `bounds`. Longitudes a turn apart are one place. */
export function meetsBounds(
  columns: readonly [west: string, south: string, east: string, north: string],
  bounds: Bounds,
  crs: Crs | undefined,
): Expression<SqlBool> {
  const [west, south, east, north] = unwrapBounds(bounds, crs);
  const [left, bottom, right, top] = columns.map((column) => sql.id(column));
  const shifts = new Set([-fullTurn(crs), 0, fullTurn(crs)]);
  const across = [...shifts].map((shift) => sql`${right} >= ${west + shift} AND ${left} <= ${east + shift}`);
  return sql<SqlBool>`(${top} >= ${south} AND ${bottom} <= ${north} AND (${sql.join(across, sql` OR `)}))`;
}

function fullTurn(crs: Crs | undefined): number {
  return crs?.kind === 'geographic' ? 360 / crs.unit.degrees : 0;
}
