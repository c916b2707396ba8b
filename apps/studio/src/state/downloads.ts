import { signal } from '@preact/signals';
import { type RgbaImage, toFloat32 } from '@terrain/grid';
import type { Engine, EngineSettings } from '@terrain/io';
import type { Part } from '../editor/document.js';
import { type Compute, runJob } from './jobs.js';
import { isPreviewing, shownLayer } from './layer.js';
import { notify } from './notices.js';
import { drawnRoutes, lines } from './routes.js';
import { copyHeights, editor, status, terrainName, track } from './terrain.js';

/** What to type into the engine, for the last heightmap. */
export const engineSettings = signal<EngineSettings | undefined>(undefined);

const [MIN_PICTURE, MAX_PICTURE, MAX_TEXTURE] = [1600, 4096, 2048];
const LINK_LIFE_MS = 60_000;

type Content = readonly [ending: string, data: BlobPart];

/** `holds` is the part of the work that is safe once the file is written. */
function save(holds: Part | undefined, write: (compute: Compute) => Promise<Content>): void {
  runJob({ label: 'Exporting' }, async (compute) => {
    const version = status.value?.version;
    const [ending, data] = await write(compute);
    const href = URL.createObjectURL(new Blob([data]));
    const download = stem() + ending;
    Object.assign(document.createElement('a'), { href, download }).click();
    setTimeout(() => URL.revokeObjectURL(href), LINK_LIFE_MS);
    if (holds && version) await track(editor.call('markSaved', { part: holds, number: version[holds] }));
    notify('done', `Exported ${download}.`);
  });
}

function stem(): string {
  return terrainName.value.replace(/(\.[a-z]\w{1,4})+(, .*)?$/i, '') || 'terrain';
}

function picture(limit: number): Promise<RgbaImage> {
  const { width = 0, height = 0 } = status.value?.geometry ?? {};
  return editor.call('picture', { size: Math.min(limit, Math.max(MIN_PICTURE, width, height)), lines: lines.value });
}

export function saveGeoTiff(): void {
  save('heights', async (compute) => {
    const dem = await copyHeights();
    return ['.tif', await compute('writeGeoTiff', dem, { move: dem })];
  });
}

export function saveLayer(): void {
  save(undefined, async (compute) => {
    const grid = await editor.call('layer', null);
    return [`-${shownLayer.value?.operation.name ?? 'layer'}.tif`, await compute('writeGeoTiff', grid, { move: grid })];
  });
}

export function saveHeightmap(engine: Engine): void {
  save('heights', async (compute) => {
    const dem = await copyHeights();
    const { blob, extension, settings } = await compute('writeHeightmap', { dem, engine }, { move: dem });
    engineSettings.value = settings;
    return [`-${engine}.${extension}`, blob];
  });
}

export function saveGlb(): void {
  save('paint', async (compute) => {
    // The picture is of what is shown, and a preview may lie on other cells than the terrain.
    const dem = isPreviewing.value ? toFloat32(await editor.call('layer', null)) : await copyHeights();
    const input = { dem, texture: await picture(MAX_TEXTURE), name: stem() };
    return ['.glb', await compute('writeGlb', input, { move: input })];
  });
}

export function savePng(): void {
  save('paint', async (compute) => {
    const image = await picture(MAX_PICTURE);
    return ['.png', await compute('writePng', image, { move: image })];
  });
}

export function saveGpx(): void {
  save(undefined, async (compute) => {
    const tracks = drawnRoutes.value.map((route) => route.track);
    const attribution = drawnRoutes.value.find((route) => route.attribution)?.attribution;
    return ['.gpx', await compute('writeGpx', { tracks, attribution })];
  });
}
