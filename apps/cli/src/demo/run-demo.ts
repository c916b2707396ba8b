import { existsSync } from 'node:fs';
import { copyFile, mkdir, mkdtemp, readdir, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Grid, TerrainError } from '@terrain/grid';
import { writeImage } from '@terrain/io';
import { checkWritable, makeWholeFile } from '@terrain/io/internal/node';
import { readGridFile } from '@terrain/io/node';
import { openStore } from '@terrain/store-sqlite';
import { analysis } from './chapters/analysis.js';
import { erosion } from './chapters/erosion.js';
import { ground } from './chapters/ground.js';
import { hike } from './chapters/hike.js';
import { island } from './chapters/island.js';
import { light } from './chapters/light.js';
import { projections } from './chapters/projections.js';
import { water } from './chapters/water.js';
import { ride } from './chapters/ride.js';
import { html } from './html.js';
import { page, type Section } from './page.js';
import type { Chapter, Tour } from './tour.js';

export interface DemoFlags {
  readonly out: string;
  readonly overwrite?: boolean;
}

const CHAPTERS: readonly Chapter[] = [ground, projections, analysis, light, water, hike, ride, erosion, island];
const BUNDLED_DEM = fileURLToPath(new URL('jacksboro.tif', import.meta.url));
const INDEX = 'index.html';

/** Everything is made in a scratch folder first, so that a failure leaves nothing behind. */
export async function runDemo(flags: DemoFlags): Promise<void> {
  // Refused before the work, and not after it.
  if (existsSync(join(flags.out, INDEX))) await checkWritable(join(flags.out, INDEX), flags);
  const scratch = await mkdtemp(join(tmpdir(), 'terrain-demo-'));
  try {
    await writeTour(scratch);
    await publish(scratch, flags);
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
  process.stdout.write(`Open ${resolve(flags.out, INDEX)}\n`);
}

async function writeTour(folder: string): Promise<void> {
  const files = new Map<string, string>();
  const file: Tour['file'] = (name, description) => {
    files.set(name, description);
    return join(folder, name);
  };
  const picture: Tour['picture'] = async (name, description, image) => {
    await writeFile(file(name, description), writeImage(image));
    return html`<a href="${name}"
      ><img src="${name}" alt="${description}" width="${image.width}" height="${image.height}"
    /></a>`;
  };
  await copyFile(BUNDLED_DEM, file('jacksboro.tif', 'The DEM that the tour starts from'));
  const dem = await storeAndReadBack(file('terrain.gpkg', 'The store, which QGIS and GDAL open'));
  const sections: Section[] = [];
  for (const { title, write } of CHAPTERS) sections.push({ title, body: await write({ dem, file, picture }) });
  await writeFile(join(folder, INDEX), page(sections, files));
}

async function storeAndReadBack(path: string): Promise<Grid> {
  const store = await openStore(path);
  try {
    await store.importGrid('elevation', await readGridFile(BUNDLED_DEM, { cellType: 'stored' }));
    return await (await store.openLayer('elevation')).read();
  } finally {
    await store.close();
  }
}

async function publish(scratch: string, flags: DemoFlags): Promise<void> {
  await mkdir(flags.out, { recursive: true }).catch((cause: unknown) => {
    const problem = `Cannot make the folder ${JSON.stringify(flags.out)} (${(cause as NodeJS.ErrnoException).code ?? 'unknown'}).`;
    throw new TerrainError('IO_FAILED', problem, { cause, remedy: 'Give another with --out.' });
  });
  // The page comes last: once it is there, so is all that it shows.
  const names = [...(await readdir(scratch)).filter((name) => name !== INDEX), INDEX];
  for (const name of names.toReversed()) await checkWritable(join(flags.out, name), flags);
  for (const name of names)
    await makeWholeFile(join(flags.out, name), flags, (draft) => copyFile(join(scratch, name), draft));
}
