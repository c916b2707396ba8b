import { linearUnitNamed } from '@terrain/georef/internal';
import type { Affine } from '@terrain/grid';
import { extensionOf } from '../bytes/file-names.js';
import type { RasterFile } from '../raster/side-files.js';
import type { RasterOptions, StoredRaster } from '../raster/stored-raster.js';
import { type AuxXml, parseAuxXml } from './aux-xml.js';
import { readPrj } from './prj.js';
import { parseWorldFile, worldFileExtensions } from './world-file.js';

type Description = Omit<StoredRaster, 'levels' | 'cellType'>;

/** Fills in what a raster leaves unsaid from its `.aux.xml`, and then from its world file and `.prj`. */
export async function fillFromSideFiles<Stored extends Description>(
  stored: Stored,
  file: RasterFile,
  options: RasterOptions,
): Promise<Stored> {
  const needsTransform = !stored.transform || stored.yieldsToSideFiles;
  const needsCrs = !stored.crs || stored.yieldsToSideFiles;
  const auxFile = await file.sideFile('.aux.xml');
  const aux: AuxXml = auxFile ? parseAuxXml(auxFile, options.band ?? 1) : {};
  const world =
    needsTransform && !aux.transform && (await file.sideFile(...worldFileExtensions(extensionOf(file.name ?? ''))));
  const transform = world ? parseWorldFile(world) : needsTransform ? aux.transform : undefined;
  const prj = needsCrs ? await file.sideFile('.prj') : undefined;
  const definition = needsCrs && auxFile && aux.wkt ? { ...auxFile, text: aux.wkt } : prj;
  const crs = definition && options.crs === undefined ? await readPrj(definition, options) : undefined;
  // ArcInfo's keyword .prj has a line for the heights.
  const unitName = aux.heightUnit ?? /^[ \t]*zunits[ \t]+(\w+)/im.exec(prj?.text ?? '')?.[1];
  return {
    ...stored,
    transform:
      transform && !(stored.transform && nearlyEqual(transform, stored.transform)) ? transform : stored.transform,
    crs: crs ?? stored.crs,
    nodata: stored.nodata ?? aux.nodata,
    scale: stored.scale ?? aux.scale,
    offset: stored.offset ?? aux.offset,
    heightUnit: stored.heightUnit ?? linearUnitNamed(unitName ?? ''),
  };
}

/** A world file's half-cell shift costs the last digit. */
function nearlyEqual(a: Affine, b: Affine): boolean {
  return a.every(
    (value, index) => Math.abs(value - b[index]) <= 1e-14 * (Math.abs(value) + Math.abs(a[1]) + Math.abs(a[2])),
  );
}
