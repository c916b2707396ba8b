import { TerrainError } from '@terrain/grid';
import { checkCellCount, checkOptions, invalidArgument } from '@terrain/grid/internal';
import { cloneRegion } from '../region/copy-region.js';
import { checkLayers, layersOf, valuesOf } from '../region/layers.js';
import type { Layer, Region, RegionLayers } from '../region/region.js';
import type { BrushBuffer, Workspace } from './brush-buffer.js';
import { type Brush, type BrushSize, defineBrush } from './brush.js';
import { blankWorkspace } from './compute-brush.js';
import { fitToDab } from './fixed-brush.js';

export interface CreateBrushOptions<Output extends Layer = Layer> {
  /** The layers of the ground that `compute` may read; slopes and normals need elevation. Default none. */
  readonly inputLayers?: readonly Layer[];
  /** The layers that `compute` is given to fill. */
  readonly outputLayers: readonly Output[];
  /** Makes the brush fixed: it is computed at this size, away from any ground, and stretched to fit each dab. */
  readonly size?: BrushSize;
  /** A promise that the samples depend only on the buffer's size and frame, so that they can be cached. */
  readonly invariant?: boolean;
  /** Fills in `samples`, which are packed, solid and zero. Values must be multiplied by any coverage that it sets. */
  readonly compute: (
    samples: Region & { readonly layers: Required<Pick<RegionLayers, Output>> },
    buffer: BrushBuffer,
  ) => void;
  /** The brush that does the opposite, for `invertBrush`. */
  readonly inverse?: () => Brush;
}

/**
 * A brush of your own.
 *
 * @example
 * const cliffs = createBrush({
 *   inputLayers: ['elevation'],
 *   outputLayers: ['coverage'],
 *   compute: ({ layers }, buffer) => layers.coverage.set(buffer.slopes().data.map((slope) => (slope > 35 ? 1 : 0))),
 * });
 */
export function createBrush<Output extends Layer>(options: CreateBrushOptions<Output>): Brush {
  checkOptions(options);
  const { size, invariant = false, compute, inverse } = options;
  const inputLayers = checkLayers('inputLayers', options.inputLayers ?? []);
  const outputLayers = checkLayers('outputLayers', options.outputLayers);
  if (typeof compute !== 'function') throw invalidArgument('compute', 'a function', compute);
  if (size) checkCellCount(size.width, size.height);
  if ((size ?? invariant) && inputLayers.length > 0) {
    throw invalidArgument('inputLayers', 'empty for a fixed or invariant brush', inputLayers);
  }

  const run = (workspace: Workspace): Region => {
    const samples = workspace.allocate(outputLayers);
    for (const layer of outputLayers) valuesOf(samples, layer).fill(layer === 'coverage' ? 1 : 0);
    workspace.reading(inputLayers, () => compute(samples as Parameters<typeof compute>[0], workspace));
    checkSamples(samples, outputLayers);
    return samples;
  };
  let cache: { key: string; samples: Region } | undefined;
  const flush = (): void => (cache = undefined);
  return defineBrush([], { inputLayers, outputLayers, size, invariant, inverse, flush }, (workspace) => {
    const key = size ? 'fixed' : [workspace.width, workspace.height, ...workspace.frame].join();
    const samples = cache?.key === key ? cache.samples : run(size ? blankWorkspace(size) : workspace);
    if (invariant && cache?.key !== key) cache = { key, samples: cloneRegion(samples) };
    return size ? fitToDab(samples, workspace) : samples;
  });
}

/** A slip in a user's brush must not reach the terrain. */
function checkSamples(samples: Region, outputLayers: readonly Layer[]): void {
  for (const layer of new Set([...outputLayers, ...layersOf(samples)])) {
    const values = samples.layers[layer];
    if (layer !== 'coverage' && !outputLayers.includes(layer)) {
      throw invalidArgument(`The outputLayers of a brush that writes ${layer}`, 'a list with it', outputLayers);
    }
    if (layer === 'texture' || layer === 'material') continue;
    const [min, max] = layer === 'coverage' ? [0, 1] : [-Number.MAX_VALUE, Number.MAX_VALUE];
    for (let index = 0; index < samples.capacity; index++) {
      const value = values?.[index] ?? NaN;
      if (value >= min && value <= max) continue;
      const place = `column ${index % samples.width}, row ${Math.floor(index / samples.width)}`;
      throw new TerrainError(
        'INVALID_ARGUMENT',
        `The brush gave ${value} for the ${layer} at ${place} of its buffer.`,
        {
          received: value,
          remedy: 'Give finite values, and coverage from 0 to 1. Slopes and normals are NaN at voids.',
        },
      );
    }
  }
}
