import { effect, signal, untracked } from '@preact/signals';
import type { Crs, Grid } from '@terrain/grid';
import type { GenerateTerrainOptions } from '@terrain/pipeline';
import { sameSystem } from '../geometry.js';
import type { ReadSettings } from '../jobs/read-files.js';
import { type Compute, runJob } from './jobs.js';
import { chooseOperation, opacity, operations } from './layer.js';
import { askToDiscard, notices, notify, report } from './notices.js';
import { clearRide, loadRoads } from './ride.js';
import { clearRoutes, putRoute } from './routes.js';
import { copyHeights, editor, status, terrainName, track } from './terrain.js';
import { focus, tool } from './view.js';

const BUNDLED_DEM = 'jacksboro.tif';
const MAX_TRACKS = 50;

/** The last rasters that were tried, whether or not they opened. */
export const lastOpened = signal<{ readonly files: readonly File[]; readonly settings: ReadSettings } | undefined>(
  undefined,
);

/** Opens the bundled DEM, or the file that `terrain studio` was given. */
export function start(): void {
  const download = async (address: string, name: string): Promise<File> => {
    const response = await fetch(address);
    if (!response.ok) throw new Error(`"${name}" could not be loaded.`);
    return new File([await response.blob()], name);
  };
  runJob({ label: 'Opening' }, async (compute) => {
    operations.value = await compute('listOperations', null);
    const { name } = (await (await fetch('launch.json')).json()) as { name?: string };
    const openBundled = async (): Promise<void> => open([await download(BUNDLED_DEM, BUNDLED_DEM)], compute);
    if (name !== undefined) {
      await download('file', name)
        .then((file) => open([file], compute, { beneath: openBundled }))
        .catch(report);
    }
    if (!status.value) await openBundled();
  });
}

export function openFiles(files: readonly File[], options: OpenOptions = {}): void {
  if (files.length === 0) return;
  // What was said of other files no longer applies.
  notices.value = [];
  runJob({ label: 'Opening' }, (compute) => open(files, compute, options));
}

interface OpenOptions {
  readonly linesAreRoads?: boolean;
  readonly settings?: ReadSettings;
  /** Opens a terrain for files that bring none. */
  readonly beneath?: () => Promise<void>;
}

async function open(files: readonly File[], compute: Compute, options: OpenOptions = {}): Promise<void> {
  lastOpened.value = files[0]?.name === BUNDLED_DEM ? undefined : { files, settings: options.settings ?? {} };
  const { dem, demNames, lines, roads } = await compute('readFiles', { files, settings: options.settings });
  if (!dem && lastOpened.value?.files === files) lastOpened.value = undefined;
  if (!dem) await options.beneath?.();
  else if (!(await replaceTerrain(dem, demNames.join(', ')))) return;
  const roadFiles = [...roads];
  for (const file of lines) if (options.linesAreRoads || !(await openTracks(file, compute))) roadFiles.push(file);
  const [roadFile, ...others] = roadFiles;
  if (!roadFile) return;
  focus.value = [await loadRoads(roadFile, compute)];
  tool.value = 'ride';
  if (others.length > 0) notify('warning', `One road file is used at a time: "${roadFile.name}".`);
}

/** Returns false if the file has so many lines that they must be roads. */
async function openTracks(file: File, compute: Compute): Promise<boolean> {
  const dem = await copyHeights();
  const tracks = await compute('readTracks', { dem, file }, { move: dem });
  if (tracks.length > MAX_TRACKS) return false;
  for (const measured of tracks) putRoute({ ...measured, name: measured.track.name ?? file.name });
  focus.value = tracks.map((measured) => measured.track);
  return true;
}

export function generate(options: Required<Pick<GenerateTerrainOptions, 'landscape' | 'size' | 'seed'>>): void {
  runJob({ label: 'Generating', key: 'generate' }, async (compute) => {
    const { landscape, seed } = options;
    await replaceTerrain(
      await compute('generate', options),
      `${landscape}-${seed}`,
      landscape === 'island' ? 0 : undefined,
    );
  });
}

async function replaceTerrain(dem: Grid, name: string, seaLevel?: number): Promise<boolean> {
  if (status.value?.unsaved && !(await askToDiscard())) return false;
  const opened = await editor.call('open', { dem, seaLevel }, { move: dem });
  clearPlaces();
  terrainName.value = name;
  await track(Promise.resolve(opened));
  focus.value = [];
  await editor.call('setOpacity', opacity.value);
  return true;
}

function clearPlaces(): void {
  chooseOperation(undefined);
  clearRoutes();
  clearRide();
}

// Points and routes mean nothing once an edit has put the terrain in another system.
let system: Crs | undefined;
effect(() => {
  const crs = status.value?.terrain.crs;
  if (!sameSystem(crs, system)) untracked(clearPlaces);
  system = crs;
});
