import { type AnyGrid, cellSpacing } from '@terrain/grid';
import type { Watershed } from '@terrain/hydro';
import type { CarvedGrid } from '@terrain/paint';
import { formatNumber } from '../terminal/format.js';
import { printError, printTable } from '../terminal/messages.js';

/** A watershed of fewer cells is a piece of hillside, and hardly shows on a map. */
const FEW_CELLS = 100;

/** Prints the figures that some operations give beside their grid. */
export function reportResult(result: AnyGrid): void {
  if ('earthworks' in result) printEarthworks(result as CarvedGrid);
  if ('outlet' in result) printWatershed(result as Watershed);
}

function printEarthworks({ earthworks: { cut, fill } }: CarvedGrid): void {
  printTable([
    ['Cut', `${formatNumber(cut)} m³`],
    ['Fill', `${formatNumber(fill)} m³`],
  ]);
}

function printWatershed(watershed: Watershed): void {
  const { area, outlet } = watershed;
  printTable([
    ['Outlet', outlet.map((value) => Number(value.toPrecision(10))).join(',')],
    ['Area', area < 1e6 ? `${formatNumber(area)} m²` : `${formatNumber(area / 1e6, 2)} km²`],
  ]);
  const { x, y } = cellSpacing(watershed);
  if (area < FEW_CELLS * x * y)
    printError('warning: Few cells drain through the outlet. A wider --snap-distance moves it to a stream nearby.');
}
