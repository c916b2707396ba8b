import type { VectorFormat } from '@terrain/io';

/** The format of tracks and points that each file name extension stands for. */
export const VECTOR_EXTENSIONS: Readonly<Partial<Record<string, VectorFormat>>> = {
  '.gpx': 'gpx',
  '.kml': 'kml',
  '.geojson': 'geojson',
  '.json': 'geojson',
  '.csv': 'csv',
};
