import type { AngularUnit, LinearUnit } from '@terrain/grid';
import { RADIANS_PER_DEGREE } from '@terrain/grid/internal';
import { angularUnit, linearUnit } from '../model/units.js';
import { childOf, nameOf, numberOf, type WktNode } from './wkt-tree.js';

export function lengthUnitOf(node: WktNode | undefined): LinearUnit | undefined {
  const unit = childOf(node, 'LENGTHUNIT', 'UNIT');
  return unit && linearUnit(numberOf(unit), nameOf(unit));
}

export function angleUnitOf(node: WktNode | undefined): AngularUnit | undefined {
  const unit = childOf(node, 'ANGLEUNIT', 'UNIT');
  return unit && angularUnit(numberOf(unit) / RADIANS_PER_DEGREE, nameOf(unit));
}
