import type { GridGeometry, WindowOptions } from '@terrain/grid';
import { windowMargin } from '@terrain/grid/internal';
import { colorRamps } from '@terrain/render';
import {
  aggregateLandforms,
  GEOMORPHON_CLASSES,
  geomorphons,
  LANDFORM_CLASSES,
  ridgeMask,
  valleyMask,
} from '@terrain/stats';
import { defineOperation } from './define-operation.js';
import type { Display, Operation } from './operation.js';
import { windowOptions } from './window-options.js';

const bySight = {
  options: {
    radius: { ...windowOptions.radius, summary: 'The length of each line of sight' },
    radiusCells: { ...windowOptions.radiusCells, summary: 'The same in cells; without either, only the next cell' },
    flatGrade: {
      kind: 'number',
      summary: 'The steepest grade that counts as level',
      unit: 'grade',
      min: 0,
      default: 0.02,
      example: 0.2,
    },
  },
  result: 'analysis',
  // A line of sight, unlike a window, need not be a whole number of cells long.
  margin: (grid: GridGeometry, { radius, radiusCells }: WindowOptions) =>
    Math.max(1, windowMargin(grid, { radius, radiusCells: radiusCells && Math.ceil(radiusCells) })),
} as const;

const crease = {
  options: {
    threshold: {
      kind: 'number',
      summary: 'Both neighbours must differ by more than this',
      unit: 'metres',
      min: 0,
      default: 0,
    },
  },
  result: 'analysis',
  margin: () => 1,
} as const;

type Geomorphon = (typeof GEOMORPHON_CLASSES)[number];

/** A landform has the same colour on every map. */
function inColoursOf(forms: readonly Geomorphon[], classNames: readonly string[] = forms): Display {
  const colors = forms.flatMap((form) =>
    colorRamps.classes.colors.filter((_, value) => GEOMORPHON_CLASSES[value] === form),
  );
  return { ramp: { kind: 'classes', colors }, range: { min: 0, max: forms.length - 1 }, unit: 'class', classNames };
}

function numbered(names: readonly string[]): string {
  return names.map((name, value) => `${value} ${name}`).join(', ');
}

export const landformOperations: readonly Operation[] = [
  defineOperation({
    name: 'geomorphons',
    summary: `Ten landforms: ${numbered(GEOMORPHON_CLASSES)}`,
    ...bySight,
    display: () => inColoursOf(GEOMORPHON_CLASSES),
    run: geomorphons,
  }),
  defineOperation({
    name: 'aggregate-landforms',
    summary: `Five landforms: ${numbered(LANDFORM_CLASSES)}`,
    ...bySight,
    display: () => inColoursOf(LANDFORM_CLASSES),
    run: aggregateLandforms,
  }),
  defineOperation({
    name: 'ridge-mask',
    summary: '1 where a cell is higher than its neighbours on both sides',
    ...crease,
    display: () => inColoursOf(['flat', 'ridge'], ['other', 'ridge']),
    run: ridgeMask,
  }),
  defineOperation({
    name: 'valley-mask',
    summary: '1 where a cell is lower than its neighbours on both sides',
    ...crease,
    display: () => inColoursOf(['flat', 'valley'], ['other', 'valley']),
    run: valleyMask,
  }),
];
