// What terrain store does with everything but elevation layers.
import { readFile } from 'node:fs/promises';
import { parse } from 'node:path';
import type { CubeFace } from '@terrain/georef';
import { TerrainError } from '@terrain/grid';
import { writeTracks } from '@terrain/io';
import { checkWritable } from '@terrain/io/internal/node';
import { fileSource, writeWholeFile } from '@terrain/io/node';
import { regionToGrid } from '@terrain/paint';
import { joinTracks, type Track } from '@terrain/path';
import type { RegionInfo, SearchInfo, Store, TrackInfo } from '@terrain/store-sqlite';
import { restoreSearch } from '@terrain/strong';
import { changeStore, checkNotStore } from '../files/databases.js';
import type { OutputFlags } from '../files/output-flags.js';
import { checkOutput, extensionOf, writeOutput } from '../files/write-output.js';
import { formatDistance, formatNumber } from '../terminal/format.js';
import { onWarning, printTable } from '../terminal/messages.js';
import { VECTOR_EXTENSIONS } from '../vector/extensions.js';
import { readVectorInput } from '../vector/read-vector-input.js';
import type { VectorFlags, VectorOutputFlags } from '../vector/vector-flags.js';

export interface ContentFlags extends VectorFlags, VectorOutputFlags, OutputFlags {
  readonly track?: string;
  readonly tracks?: boolean;
  readonly search?: string;
  readonly region?: string;
  readonly face?: CubeFace;
}

export interface Content {
  readonly tracks: TrackInfo[];
  readonly regions: RegionInfo[];
  readonly searches: SearchInfo[];
}

export async function importContent(path: string, files: string[], flags: ContentFlags): Promise<void> {
  const { search, overwrite, allowUnknownShift } = flags;
  if (search === undefined) {
    const tracks = await namedTracks(files, flags);
    await changeStore(path, (store) => store.saveTracks(tracks, { overwrite, allowUnknownShift, onWarning }));
    printTable([...tracks.keys()].map((name) => [`Saved track ${JSON.stringify(name)}.`]));
    return;
  }
  const [file = '', another] = files;
  if (another !== undefined) throw new TerrainError('INVALID_ARGUMENT', '--search takes one file.');
  await (await fileSource(file)).close();
  const bytes = await readFile(file);
  restoreSearch(bytes);
  await changeStore(path, (store) => store.saveSearch(search, bytes, { overwrite }));
  printTable([[`Saved search ${JSON.stringify(search)}.`]]);
}

/** Each under its own name or its file's, with a number where that repeats; or with `--track`, all joined as one. */
async function namedTracks(files: string[], flags: ContentFlags): Promise<Map<string, Track>> {
  const named = new Map<string, Track>();
  for (const file of files) {
    const { tracks, points } = await readVectorInput(file, flags);
    if (tracks.length === 0) throw new TerrainError('NOT_FOUND', `${JSON.stringify(file)} has no tracks.`);
    if (points.x.length > 0) {
      const message = `A store cannot hold waypoints, so ${points.x.length} of ${JSON.stringify(file)} were left out.`;
      onWarning({ code: 'SKIPPED_DATA', message });
    }
    for (const track of tracks) {
      const stem = track.name?.trim() ? track.name : parse(file).name;
      let name = stem;
      for (let copy = 2; named.has(name); copy++) name = `${stem} (${copy})`;
      named.set(name, track);
    }
  }
  return flags.track === undefined ? named : new Map([[flags.track, joinTracks([...named.values()])]]);
}

export async function exportContent(store: Store, output: string, flags: ContentFlags): Promise<void> {
  const { track, search, region, face, keepCrs, allowUnknownShift, maxCells } = flags;
  if (region !== undefined) {
    await checkOutput(output, flags);
    await writeOutput(output, regionToGrid(await store.loadRegion(region, { face, maxCells })), flags);
  } else if (search !== undefined) {
    await checkNotStore(output);
    await checkWritable(output, flags);
    await writeWholeFile(output, await store.loadSearch(search), flags);
  } else {
    await checkOutput(output, flags, Object.keys(VECTOR_EXTENSIONS));
    const names = track === undefined ? (await store.listTracks()).map(({ name }) => name) : [track];
    const tracks = await Promise.all(names.map((name) => store.loadTrack(name)));
    const format = VECTOR_EXTENSIONS[extensionOf(output)];
    await writeWholeFile(output, await writeTracks(tracks, { format, keepCrs, allowUnknownShift, onWarning }), flags);
  }
}

export async function listContent(store: Store): Promise<Content> {
  return { tracks: await store.listTracks(), regions: await store.listRegions(), searches: await store.listSearches() };
}

/** A table for each kind that the store has. */
export function contentTables({ tracks, regions, searches }: Content): string[][][] {
  const figure = (value: number | undefined, format: (known: number) => string): string =>
    value === undefined ? '' : format(value);
  const tables = [
    [
      ['Track', 'Distance', 'Ascent'],
      ...tracks.map(({ name, distance, ascent }) => [
        name,
        figure(distance, formatDistance),
        figure(ascent, (metres) => `${formatNumber(metres)} m`),
      ]),
    ],
    [
      ['Region', 'Samples', 'Layers'],
      ...regions.map(({ name, kind, width, height, layers }) => [
        name,
        `${kind === 'cubemap' ? '6 x ' : ''}${width} x ${height}`,
        layers.join(', '),
      ]),
    ],
    [['Search'], ...searches.map(({ name }) => [name])],
  ];
  return tables.filter(({ length }) => length > 1);
}
