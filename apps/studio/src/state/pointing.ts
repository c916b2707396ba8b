import { computed } from '@preact/signals';
import { containsPoint, type Point } from '@terrain/grid';
import { labelOf } from '../ui/format.js';
import { isLocked } from './edits.js';
import { pickedOption, pickPoint, pointOptions, setOption, values } from './layer.js';
import { changeRide, rideForm, roads } from './ride.js';
import { hikeEnds, isInPlace, setHikeEnd } from './routes.js';
import { status } from './terrain.js';
import { isOrbiting, tool } from './view.js';

export interface Marker {
  readonly label: string;
  readonly letter: string;
  readonly point: Point;
  readonly move: (point: Point) => void;
}

interface Action {
  readonly hint: string;
  readonly click?: (point: Point) => void;
}

const marker = (label: string, letter: string, point: Point | undefined, move: Marker['move']): Marker[] =>
  point ? [{ label, letter, point, move }] : [];

/** The markers of the tool in hand. */
export const markers = computed((): Marker[] => {
  if (!isInPlace.value) return [];
  if (tool.value === 'hike') {
    return [
      ...marker('Start', 'A', hikeEnds.value.from, (point) => setHikeEnd('from', point)),
      ...marker('End', 'B', hikeEnds.value.to, (point) => setHikeEnd('to', point)),
    ];
  }
  if (tool.value === 'ride') {
    const { from, to, finish } = rideForm.value;
    return [
      ...marker('Start', 'A', from, (point) => changeRide({ from: point })),
      ...marker('End', 'B', finish === 'marker' ? to : undefined, (point) => changeRide({ to: point })),
    ];
  }
  if (tool.value !== 'layers' && tool.value !== 'explore') return [];
  return pointOptions.value.flatMap((name) =>
    marker(labelOf(name), labelOf(name).charAt(0), values.value[name] as Point | undefined, (point) =>
      setOption(name, point),
    ),
  );
});

/** What a click on the map does now. */
export const action = computed((): Action | undefined => {
  switch (tool.value) {
    case 'hike':
      if (!hikeEnds.value.from) return { hint: 'Click the start', click: (point) => setHikeEnd('from', point) };
      return { hint: hikeEnds.value.to ? '' : 'Click the end', click: (point) => setHikeEnd('to', point) };
    case 'ride': {
      const { from, to, finish } = rideForm.value;
      if (!roads.value) return undefined;
      if (from && finish === 'marker')
        return { hint: to ? '' : 'Click the end', click: (point) => changeRide({ to: point }) };
      return { hint: from ? '' : 'Click the start, near a road', click: (point) => changeRide({ from: point }) };
    }
    case 'layers':
    case 'explore': {
      const name = pickedOption.value;
      if (name === undefined || !pointOptions.value.includes(name)) return undefined;
      return { hint: values.value[name] ? '' : `Click to set “${labelOf(name)}”`, click: pickPoint };
    }
    case 'sculpt':
      return isOrbiting.value && !isLocked.value ? { hint: 'Brushes work in the 2D view' } : undefined;
    default:
      return undefined;
  }
});

export function isOnTerrain(point: Point): boolean {
  return status.value !== undefined && isInPlace.value && containsPoint(status.value.terrain, point);
}

export function clickAt(point: Point): void {
  if (isOnTerrain(point)) action.value?.click?.(point);
}
