import { hydraulicErosion } from '@terrain/erosion';
import { blur } from '@terrain/grid';
import {
  addFbm,
  averageBrush,
  type Brush,
  combineBrushes,
  filterBrush,
  groundBrush,
  invertBrush,
  modulateBrush,
  radialMask,
  uniformBrush,
} from '@terrain/paint';

export type BrushName = 'raise' | 'lower' | 'smooth' | 'flatten' | 'roughen' | 'erode' | 'paint';

export interface BrushSettings {
  readonly name: BrushName;
  /** Metres. */
  readonly radius: number;
  readonly strength: number;
  /** As #rrggbb. */
  readonly color: string;
}

/** The rise of one dab at full strength, as a share of its radius, so that a stroke has one shape at any scale. */
const RISE = 0.1;

export function brushFor({ name, radius, color }: BrushSettings): Brush {
  const soften = (brush: Brush): Brush => modulateBrush(brush, radialMask({ power: 0, inner: 0.2 }));
  const raise = (): Brush => combineBrushes(groundBrush(), soften(uniformBrush({ elevation: RISE * radius })));
  const channel = (at: number): number => parseInt(color.slice(at, at + 2), 16);
  const margin = radius / 2;
  switch (name) {
    case 'raise':
      return raise();
    case 'lower':
      return invertBrush(raise());
    case 'smooth':
      return soften(filterBrush((heights) => blur(heights, { radius: margin / 2 }), { margin }));
    case 'flatten':
      return soften(averageBrush(soften(groundBrush())));
    case 'roughen':
      return soften(filterBrush((heights) => addFbm(heights, { wavelength: margin, amplitude: 0.3 * RISE * radius })));
    case 'erode':
      return soften(
        filterBrush(
          (heights, { dabIndex }) => hydraulicErosion(heights, { maxDistance: margin, passes: 2, seed: dabIndex }),
          { margin },
        ),
      );
    case 'paint':
      return combineBrushes(
        groundBrush({ layers: ['texture'] }),
        soften(uniformBrush({ texture: [channel(1), channel(3), channel(5), 255] })),
      );
  }
}
