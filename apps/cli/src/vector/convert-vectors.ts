import { writePoints, writeTracks } from '@terrain/io';
import { checkWritable } from '@terrain/io/internal/node';
import { writeWholeFile } from '@terrain/io/node';
import type { OutputFlags } from '../files/output-flags.js';
import { extensionOf } from '../files/write-output.js';
import { onWarning } from '../terminal/messages.js';
import { VECTOR_EXTENSIONS } from './extensions.js';
import { readVectorInput } from './read-vector-input.js';
import type { VectorFlags, VectorOutputFlags } from './vector-flags.js';

export async function convertVectors(
  input: string,
  output: string,
  flags: VectorFlags & VectorOutputFlags & OutputFlags,
): Promise<void> {
  await checkWritable(output, flags);
  const { tracks, points } = await readVectorInput(input, flags);
  const { keepCrs, allowUnknownShift } = flags;
  const options = { format: VECTOR_EXTENSIONS[extensionOf(output)], keepCrs, allowUnknownShift, onWarning };
  const text =
    tracks.length > 0 ? writeTracks(tracks, { ...options, waypoints: points }) : writePoints(points, options);
  await writeWholeFile(output, await text, flags);
}
