import type { JSX } from 'preact';
import { shownLayer } from '../state/layer.js';
import { OSM_CREDIT, roads } from '../state/ride.js';
import { reading, status } from '../state/terrain.js';
import { Facts } from './controls.js';
import { formatNumber, formatPoint, labelOf } from './format.js';

/** The ground under the pointer. */
export function Readout(): JSX.Element {
  const [here, layer] = [reading.value, shownLayer.value];
  const tenths = (value: number, unit: string): string =>
    Number.isFinite(value) ? value.toFixed(1) + unit : 'no data';
  const rows: [string, string][] = here
    ? [
        ['Position', formatPoint(here.point, status.value?.geometry.crs)],
        ['Height', tenths(here.height, ' m')],
        ['Slope', tenths(here.slope, '°')],
      ]
    : [];
  if (layer && here?.value !== undefined && layer.operation.name !== 'slope')
    rows.push([labelOf(layer.operation.name), layer.legend.classNames?.[here.value] ?? formatNumber(here.value)]);
  return (
    <div class="readout">
      {here ? <Facts rows={rows} /> : <span>Point at the terrain to read its position, height and slope</span>}
      {roads.value?.isOsm && <small>Roads {OSM_CREDIT}</small>}
    </div>
  );
}
