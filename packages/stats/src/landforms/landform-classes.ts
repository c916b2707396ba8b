/** The name of each value that `geomorphons` gives. */
// prettier-ignore
export const GEOMORPHON_CLASSES = [
  'flat', 'peak', 'ridge', 'shoulder', 'hollow', 'slope', 'spur', 'footslope', 'valley', 'pit',
] as const;

/** The name of each value that `aggregateLandforms` gives. */
export const LANDFORM_CLASSES = ['flat', 'ridge', 'slope', 'valley', 'footslope'] as const;

const [FL, PK, RI, SH, HL, SL, SP, FS, VL, PT] = GEOMORPHON_CLASSES.keys();

/** The geomorphon, by how many of the eight directions are lower and then by how many are higher. */
export const GEOMORPHON_TABLE: readonly (readonly number[])[] = [
  [FL, FL, FL, FS, FS, VL, VL, VL, PT],
  [FL, FL, FS, FS, FS, VL, VL, VL],
  [FL, SH, SL, SL, HL, HL, VL],
  [SH, SH, SL, SL, SL, HL],
  [SH, SH, SP, SL, SL],
  [RI, RI, SP, SP],
  [RI, RI, RI],
  [RI, RI],
  [PK],
];

/** The broad landform of each geomorphon. */
export const LANDFORM_OF_GEOMORPHON: readonly number[] = [0, 1, 1, 1, 3, 2, 1, 4, 3, 3];
