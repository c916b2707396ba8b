import { existsSync } from 'node:fs';
import { type GridSource, mosaicSource } from '@terrain/grid';
import { makeWholeFile } from '@terrain/io/node';
import type { Command } from 'commander';
import { addFileFlags, boundsOption, type InputFlags, layerOption } from '../files/input-flags.js';
import { listLayers } from '../files/list-layers.js';
import { openInput, withinBounds } from '../files/open-input.js';
import { addOutputFlags, type OutputFlags, RASTER_OUTPUT, roundingOption } from '../files/output-flags.js';
import { importInto } from '../files/write-output.js';
import { crsText, formatCrs } from '../terminal/format.js';
import { printJson, printTable } from '../terminal/messages.js';
import { whileWriting } from '../terminal/progress.js';
import { convert } from './convert.js';

export function addStore(program: Command): void {
  const store = program.command('store').description('Keep rasters as layers of a GeoPackage');
  const importing = store
    .command('import')
    .description('Add a layer, from one file or from tiles whose cells line up')
    .argument('<db>', 'the store, which is created if it does not exist')
    .argument('<file...>', 'raster files')
    .requiredOption('--layer <name>', 'the name of the new layer')
    .option('--overwrite', 'replace the layer if it exists')
    .addOption(roundingOption());
  addFileFlags(importing).action(importFiles);

  store
    .command('list')
    .description('List the layers')
    .argument('<db>', 'the store')
    .option('--json', 'print one JSON object')
    .action(list);

  const exporting = store
    .command('export')
    .description('Write a layer, or a box of it, to a file')
    .argument('<db>', 'the store')
    .argument('<out>', RASTER_OUTPUT)
    .addOption(layerOption())
    .addOption(boundsOption());
  addOutputFlags(exporting).action(convert);
}

async function importFiles(
  path: string,
  files: string[],
  flags: InputFlags & OutputFlags & { layer: string },
): Promise<void> {
  const { layer, bounds, overwrite, allowRounding, ...reading } = flags;
  const sources: GridSource[] = [];
  try {
    for (const file of files) sources.push(await openInput(file, reading, 'stored'));
    const grid = withinBounds(mosaicSource(sources), bounds);
    await whileWriting('Importing', (control) => {
      const fill = (store: string): Promise<void> =>
        importInto(store, layer, grid, { ...control, overwrite, allowRounding });
      return existsSync(path) ? fill(path) : makeWholeFile(path, {}, fill);
    });
    printTable([[`Imported ${grid.width} x ${grid.height} cells as layer ${JSON.stringify(layer)}.`]]);
  } finally {
    await Promise.all(sources.map((source) => source.close()));
  }
}

async function list(path: string, { json }: { json?: boolean }): Promise<void> {
  const layers = await listLayers(path);
  if (json)
    printJson({
      layers: await Promise.all(layers.map(async (layer) => ({ ...layer, crs: await crsText(layer.crs) }))),
    });
  else {
    const rows = layers.map(({ name, width, height, cellType, crs }) => [
      name,
      `${width} x ${height}`,
      cellType,
      formatCrs(crs),
    ]);
    printTable([['Layer', 'Cells', 'Type', 'CRS'], ...rows]);
  }
}
