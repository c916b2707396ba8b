import { checkNumber } from '@terrain/grid/internal';

/** Whether two places have the same shape when one is turned, and by how much. */
export type DescriptorMatch =
  | {
      readonly found: true;
      /** The least clockwise turn, in degrees, that makes the pattern into the descriptor. */
      readonly rotation: number;
    }
  | { readonly found: false; readonly reason: 'different-shape' };

/**
 * Whether a descriptor is the shape of a pattern, turned by some multiple of 45°.
 *
 * @example
 * const valleyHead = 255 - DESCRIPTOR_BITS.N;
 * matchDescriptor(255 - DESCRIPTOR_BITS.E, valleyHead); // { found: true, rotation: 90 }
 */
export function matchDescriptor(descriptor: number, pattern: number): DescriptorMatch {
  checkNumber('descriptor', descriptor, { integer: true, min: 0, max: 255 });
  checkNumber('pattern', pattern, { integer: true, min: 0, max: 255 });
  for (let turns = 0; turns < 8; turns++) {
    const turned = ((pattern << turns) | (pattern >> (8 - turns))) & 255;
    if (turned === descriptor) return { found: true, rotation: 45 * turns };
  }
  return { found: false, reason: 'different-shape' };
}
