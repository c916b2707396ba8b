import type { Color } from './color.js';

/** The colours that a range of values is drawn in, from lowest to highest. */
export interface ColorRamp {
  /**
   * - `sequential`: from the low end of the range to the high; the default.
   * - `diverging`: the same, but the range is by default centred on 0.
   * - `cyclic`: the last colour runs back into the first, and values wrap round the range, by default 0 to 360.
   * - `classes`: the whole number n takes colour n, and the colours repeat.
   */
  readonly kind?: 'sequential' | 'diverging' | 'cyclic' | 'classes';
  /** Evenly spaced. */
  readonly colors: readonly Color[];
}

/** The built-in ramps, whose colours are in `colorRamps`. */
export type ColorRampName = 'terrain' | 'sea' | 'perceptual' | 'heat' | 'grey' | 'diverging' | 'cyclic' | 'classes';

/** The built-in ramps. `perceptual` and `heat` change steadily in lightness, so they also read in grey. */
export const colorRamps: Readonly<Record<ColorRampName, ColorRamp>> = {
  terrain: { colors: ['#6f9f73', '#94b67f', '#c2cb92', '#e3d6a0', '#d9b88a', '#bf9a7c', '#bdaca3', '#f6f4f1'] },
  sea: { colors: ['#17466e', '#1b5480', '#226792', '#2d7fa5', '#459fb8', '#74c4c6', '#bfe6d6'] },
  perceptual: { colors: ['#2d1457', '#3a3f8c', '#2b6c96', '#1f9690', '#52bb72', '#acd550', '#f9ec6b'] },
  heat: { colors: ['#fdfae6', '#fbe3a0', '#f7b864', '#ea8545', '#cc5145', '#962d52', '#4f1a4d'] },
  grey: { colors: ['#000000', '#ffffff'] },
  diverging: {
    kind: 'diverging',
    colors: ['#1f4e8c', '#5c93c4', '#b5d2e6', '#f6f5f1', '#f2c3a2', '#d9785a', '#9c2630'],
  },
  cyclic: {
    kind: 'cyclic',
    colors: ['#4f6fc0', '#3a9fb5', '#55b884', '#b1c65c', '#f3c552', '#ee9259', '#d2628c', '#9160bd'],
  },
  classes: {
    kind: 'classes',
    colors: [
      '#d5d5d0',
      '#5b2a22',
      '#c8402f',
      '#ee8a45',
      '#8fbf6a',
      '#f2e08a',
      '#e8bd52',
      '#57ab9c',
      '#3672b8',
      '#27305e',
    ],
  },
};
