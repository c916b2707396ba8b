import { computed, signal } from '@preact/signals';
import type { Point } from '@terrain/grid';
import { type FoundRide, pickRide, type RideFront } from '@terrain/strong';
import type { RideWish, RoadNetwork } from '../jobs/rides.js';
import { cancelJobs, type Compute, runJob } from './jobs.js';
import { notify } from './notices.js';
import { putRoute, removeRoute } from './routes.js';
import { copyHeights, heightsVersion, status } from './terrain.js';

export const OSM_CREDIT = '© OpenStreetMap contributors';

const UNPAVED_CLASS = 5;

export interface Roads extends RoadNetwork {
  readonly file: File;
  readonly offRoad: boolean;
  /** Of the heights that the roads were laid on. */
  readonly version: number | undefined;
}

export interface RideForm extends Pick<RideWish, 'ascent' | 'maxGrade' | 'reuse'> {
  readonly finish: 'start' | 'anywhere' | 'marker';
  /** Unpaved roads, trails and footways may be ridden. */
  readonly offRoad: boolean;
  readonly from?: Point;
  readonly to?: Point;
}

export const roads = signal<Roads | undefined>(undefined);
export const rideForm = signal<RideForm>({ ascent: 1000, finish: 'start', offRoad: false, reuse: 'once-each-way' });
export const front = signal<RideFront | undefined>(undefined);
export const rideIndex = signal(0);
export const ride = computed<FoundRide | undefined>(() => {
  const score = front.value?.rides[rideIndex.value]?.score;
  const picked = front.value && score !== undefined ? pickRide(front.value, { ascent: score }) : undefined;
  return picked?.found ? picked : undefined;
});

export async function loadRoads(file: File, compute: Compute): Promise<Roads> {
  const [version, { offRoad }, dem] = [heightsVersion.value, rideForm.value, await copyHeights()];
  roads.value = { ...(await compute('readRoads', { dem, file, offRoad }, { move: dem })), file, offRoad, version };
  forgetFront();
  return roads.value;
}

export function clearRide(): void {
  cancelJobs('ride search');
  roads.value = undefined;
  rideForm.value = { ...rideForm.value, from: undefined, to: undefined };
  forgetFront();
}

function forgetFront(): void {
  front.value = undefined;
  removeRoute('ride');
}

export function changeRide(changes: Partial<RideForm>): void {
  const { from, to, finish, offRoad, ...rules } = (rideForm.value = { ...rideForm.value, ...changes });
  const [loaded, end] = [roads.value, finish === 'marker' ? to : finish];
  if (!loaded || !from || !end) return;
  runJob({ label: 'Searching for rides', key: 'ride search' }, async (compute) => {
    forgetFront();
    const isCurrent = loaded.version === heightsVersion.value && loaded.offRoad === offRoad;
    const { graph } = isCurrent ? loaded : await loadRoads(loaded.file, compute);
    const wish = { ...rules, from, to: end, maxClass: offRoad ? UNPAVED_CLASS : undefined };
    const { rides } = (front.value = await compute('searchRides', { graph, crs: status.value?.terrain.crs, wish }));
    const enough = rides.findIndex(({ score }) => score >= rules.ascent);
    if (enough < 0) notify('warning', `No ride was found that climbs ${rules.ascent} m. This one climbs the most.`);
    chooseRide(enough < 0 ? rides.length - 1 : enough);
  });
}

export function chooseRide(index: number): void {
  rideIndex.value = index;
  if (!ride.value) return;
  const attribution = roads.value?.isOsm ? OSM_CREDIT : undefined;
  putRoute({ name: 'STRONG ride', track: ride.value.track, figures: ride.value, attribution }, 'ride');
}
