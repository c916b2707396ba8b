import { computed, signal } from '@preact/signals';
import type { Point } from '@terrain/grid';
import type { Line } from '../editor/picture.js';
import { sameSystem } from '../geometry.js';
import type { HikePlan, MeasuredTrack } from '../jobs/hikes.js';
import { COSTS, HIKERS } from './hikers.js';
import { cancelJobs, runJob } from './jobs.js';
import { copyHeights, status } from './terrain.js';

/** A hike, a ride or an opened track. */
export interface Route extends Partial<MeasuredTrack> {
  readonly id: string;
  readonly name: string;
  readonly color: string;
  /** Of a hike, which is planned again when a marker moves. */
  readonly plan?: HikePlan;
  readonly failure?: string;
  readonly attribution?: string;
}

export type DrawnRoute = Route & MeasuredTrack;

const COLORS = ['#d92d43', '#1f62c4', '#8e44ad', '#d97400', '#0f8b9c', '#20262e', '#c2188b'] as const;

export const routes = signal<readonly Route[]>([]);
export const drawnRoutes = computed(() =>
  routes.value.filter((route): route is DrawnRoute => route.track !== undefined),
);
/** The routes, unless a preview in another system is shown. */
export const lines = computed<readonly Line[]>(() => (isInPlace.value ? drawnRoutes.value : []));
export const isInPlace = computed(() => sameSystem(status.value?.geometry.crs, status.value?.terrain.crs));

export const hikeEnds = signal<{ readonly from?: Point; readonly to?: Point }>({});
export const hikePlan = signal<HikePlan>({ hiker: 'least-cost', cost: 'tobler' });
let lastId = 0;

/** Adds a route, or changes the one with that id. */
export function putRoute(route: Omit<Route, 'color' | 'id'>, id = String(++lastId)): void {
  const all = routes.value;
  const old = all.find((each) => each.id === id);
  const free = COLORS.find((color) => all.every((each) => each.color !== color));
  const color = old?.color ?? free ?? COLORS[all.length % COLORS.length] ?? COLORS[0];
  const fresh = { ...route, id, color, track: route.track && { ...route.track, name: route.name } };
  routes.value = old ? all.map((each) => (each === old ? fresh : each)) : [...all, fresh];
}

export function removeRoute(id: string): void {
  cancelJobs(id);
  routes.value = routes.value.filter((each) => each.id !== id);
}

export function clearRoutes(): void {
  for (const { id } of routes.value) removeRoute(id);
  hikeEnds.value = {};
}

export function clearHikes(): void {
  for (const { id, plan } of routes.value) if (plan) removeRoute(id);
  hikeEnds.value = {};
}

export function setHikeEnd(end: 'from' | 'to', point: Point): void {
  hikeEnds.value = { ...hikeEnds.value, [end]: point };
  const plans = routes.value.flatMap(({ plan }) => plan ?? []);
  for (const plan of plans.length > 0 ? plans : [hikePlan.value]) addHike(plan);
}

export function addHike(wanted: HikePlan): void {
  const plan = HIKERS[wanted.hiker].takes.includes('maxGrade') ? wanted : { ...wanted, maxGrade: undefined };
  const { from, to } = hikeEnds.value;
  if (!from || !to) return;
  const name = nameOf(plan);
  const id = `hike ${name}`;
  putRoute({ name, plan }, id);
  runJob({ label: 'Finding a route', key: id }, async (compute) => {
    const dem = await copyHeights();
    putRoute({ name, plan, ...(await compute('planHike', { dem, from, to, plan }, { move: dem })) }, id);
  });
}

function nameOf({ hiker, cost, maxGrade }: HikePlan): string {
  const { label, takes } = HIKERS[hiker];
  const parts = [hiker !== 'least-cost' && label, takes.includes('cost') && COSTS[cost]];
  return [...parts, maxGrade !== undefined && `≤ ${Number((100 * maxGrade).toFixed(1))}%`].filter(Boolean).join(', ');
}
