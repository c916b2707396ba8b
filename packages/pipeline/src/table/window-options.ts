/** The options of every function that takes `WindowOptions`. Its margin is `windowMargin`. */
export const windowOptions = {
  radius: {
    kind: 'number',
    summary: 'From the centre of the window to each side, on the ground',
    unit: 'metres',
    min: 0,
    example: 30,
  },
  radiusCells: {
    kind: 'number',
    summary: 'The same in cells; without either, the window is 3 x 3',
    unit: 'cells',
    min: 0,
    example: 2,
  },
} as const;
