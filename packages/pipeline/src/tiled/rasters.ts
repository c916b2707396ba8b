import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { cropSource, type GridSource, TerrainError, type WarningOptions } from '@terrain/grid';
import { mosaicOfParts } from '@terrain/grid/internal';
import { openGrid } from '@terrain/io';
import { fileSource } from '@terrain/io/node';
import { loadStore } from './optional.js';
import type { Place } from './place.js';
import { loadRecord, shelfSource } from './shelf.js';
import type { MosaicIndex, Raster, ReadingOptions } from './stage.js';

/** Keeps rasters open from one tile to the next, since the directory of a large file takes long to read. */
export class Rasters {
  private readonly sources = new Map<string, GridSource>();
  /** One raster may be opened twice, as the input and as an option. */
  private readonly toClose = new Set<GridSource>();

  constructor(readonly place: Place) {}

  /** Takes over a source that is open already. */
  hold(raster: Raster, source: GridSource): void {
    this.sources.set(JSON.stringify(raster), source);
    this.toClose.add(source);
  }

  async open(raster: Raster): Promise<GridSource> {
    if (raster.kind === 'shelf') return shelfSource(raster, this.place);
    const source = this.sources.get(JSON.stringify(raster)) ?? (await openRaster(raster, this.place));
    this.hold(raster, source);
    return source;
  }

  async close(): Promise<void> {
    const sources = [...this.toClose];
    this.toClose.clear();
    this.sources.clear();
    await Promise.all(sources.map((source) => source.close()));
  }
}

async function openRaster(raster: Exclude<Raster, { kind: 'shelf' }>, place: Place): Promise<GridSource> {
  if (raster.kind === 'held')
    throw new TerrainError('INVALID_ARGUMENT', 'A source can be read only where it was opened.');
  const source =
    raster.kind === 'file'
      ? await openFile(raster.location, raster.options, place)
      : raster.kind === 'layer'
        ? await openLayer(raster.location, raster.layer, place)
        : openMosaic(raster, place);
  return raster.window ? cropSource(source, raster.window) : source;
}

export async function openFile(
  location: string,
  options: ReadingOptions & WarningOptions,
  place: Place,
): Promise<GridSource> {
  const file = await fileSource(place(location));
  const sibling: typeof file.sibling = async (name) => {
    const path = join(dirname(file.name), name);
    if (existsSync(path)) place(path);
    return file.sibling(name);
  };
  return openGrid({ ...file, sibling }, { ...options, cellType: 'float32' });
}

export async function openLayer(location: string, layer: string | undefined, place: Place): Promise<GridSource> {
  const store = await (await loadStore()).openStore(place(location), { readOnly: true });
  try {
    return { ...(await store.openLayer(layer)), blockSize: { width: 256, height: 256 }, close: () => store.close() };
  } catch (error) {
    await store.close();
    throw error;
  }
}

function openMosaic({ location, options, index }: Raster & { kind: 'mosaic' }, place: Place): GridSource {
  const { layout, parts } = loadRecord(place(index.location)) as MosaicIndex;
  const places = parts.map(({ window }) => window);
  return mosaicOfParts(layout, places, async (part, window) => {
    const source = await openFile(join(location, parts[part]?.name ?? ''), options, place);
    return source.read(window).finally(() => source.close());
  });
}
