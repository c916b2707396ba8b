import { TerrainError } from '@terrain/grid';

export function invalidCrs(problem: string, received?: unknown): TerrainError {
  return new TerrainError('INVALID_CRS', problem, {
    received,
    remedy: 'Give an EPSG code such as EPSG:32611, WKT or a PROJ string.',
  });
}
