import type { WarningOptions } from '@terrain/grid';
import type { ByteSink } from '../bytes/byte-sink.js';
import { sideFileName } from '../bytes/file-names.js';
import type { SideTexts } from '../raster/writers.js';
import { type OverwriteOptions, streamWholeFile, writeWholeFile } from './whole-file.js';

export function writeWithSideFiles(
  path: string,
  options: OverwriteOptions & WarningOptions,
  write: (sink: ByteSink) => Promise<SideTexts>,
): Promise<void> {
  return streamWholeFile(path, options, async (sink) => {
    for (const [extension, text] of Object.entries(await write(sink))) {
      if (text !== undefined) await writeWholeFile(sideFileName(path, extension), text, options);
    }
  });
}
