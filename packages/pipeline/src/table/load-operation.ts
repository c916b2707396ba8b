import type { Operation } from './operation.js';

/** The families of `operations`, those that need the fewest packages first. */
const FAMILIES: readonly (() => Promise<readonly Operation[]>)[] = [
  async () => (await import('./gradient-operations.js')).gradientOperations,
  async () => (await import('./surface-operations.js')).surfaceOperations,
  async () => (await import('./relief-operations.js')).reliefOperations,
  async () => (await import('./landform-operations.js')).landformOperations,
  async () => (await import('./filter-operations.js')).filterOperations,
  async () => (await import('./arithmetic-operations.js')).arithmeticOperations,
  async () => (await import('./reshape-operations.js')).reshapeOperations,
  async () => (await import('./void-and-distance-operations.js')).voidAndDistanceOperations,
  async () => (await import('./sight-operations.js')).sightOperations,
  async () => (await import('./water-operations.js')).waterOperations,
  async () => (await import('./light-operations.js')).lightOperations,
  async () => [(await import('./warp-operation.js')).warpOperation],
  async () => (await import('./hiking-operations.js')).hikingOperations,
  async () => (await import('./erosion-operations.js')).erosionOperations,
  async () => (await import('./generator-operations.js')).generatorOperations,
  async () => (await import('./carving-operations.js')).carvingOperations,
];

/** One row of the table, without loading the families after its own, which a short command would wait for. */
export async function loadOperation(name: string): Promise<Operation | undefined> {
  for (const load of FAMILIES) {
    const operation = (await load()).find((each) => each.name === name);
    if (operation) return operation;
  }
  return undefined;
}
