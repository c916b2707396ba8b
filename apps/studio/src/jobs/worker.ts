// Does the long work. It keeps nothing between jobs, so it can be ended at any moment without loss.
import { parsePoint } from '@terrain/georef';
import type { AnyGrid, Grid, GridGeometry, RgbaImage } from '@terrain/grid';
import { writeGrid, writeImage, writeTracks } from '@terrain/io';
import type { Track } from '@terrain/path';
import { generateTerrain, type GenerateTerrainOptions } from '@terrain/pipeline';
import type { Control } from '../workers/messages.js';
import { serve } from '../workers/serve.js';
import { carveRoad, erode } from './earthworks.js';
import { writeGlb, writeHeightmap } from './exports.js';
import { measure, planHike } from './hikes.js';
import { computeLayer, listOperations } from './layers.js';
import { placeTracks, readFiles } from './read-files.js';
import { readRoads, searchRides } from './rides.js';

const handlers = {
  listOperations: (_: null) => listOperations(),
  readFiles,
  readTracks: async (input: { dem: Grid; file: File }, control: Control) =>
    (await placeTracks(input, control)).map(measure),
  readRoads,
  parsePoint: ({ text, grid }: { text: string; grid: GridGeometry }) => parsePoint(text, { grid, crs: grid.crs }),
  generate: (options: GenerateTerrainOptions, control: Control) => generateTerrain({ ...options, ...control }),
  computeLayer,
  planHike,
  searchRides,
  erode,
  carveRoad,
  // Making a large blob takes long enough to stall the page.
  writeGeoTiff: async (grid: AnyGrid, control: Control) =>
    new Blob([await writeGrid(grid, { ...control, format: 'geotiff' })]),
  writeHeightmap,
  writeGlb,
  writeGpx: ({ tracks, attribution }: { tracks: Track[]; attribution?: string }, { onWarning }: Control) =>
    writeTracks(tracks, { format: 'gpx', attribution, onWarning }),
  writePng: (image: RgbaImage) => new Blob([writeImage(image)]),
};

export type JobsApi = typeof handlers;
serve(handlers);
