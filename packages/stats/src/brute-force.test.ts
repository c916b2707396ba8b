// Every neighbourhood measure against its definition in Float64, on each kind of ground, with voids.
import { GROUNDS, largestGap } from '@terrain/fixtures';
import { cellSpacing, cloneGrid, createGrid, createRandom, crop } from '@terrain/grid';
import { groundSteps, windowReach } from '@terrain/grid/internal';
import { describe, expect, test } from 'vitest';
import * as stats from './index.js';

const sum = (values) => values.reduce((a, b) => a + b, 0);
const mean = (values) => sum(values) / values.length;
const relative = (a, b) => Math.abs(a - b) / (Math.abs(b) + 1e-3);

function hills(width, height, ground, relief = 9000) {
  const random = createRandom(5);
  const data = (column, row) =>
    random.between(0, 1) < 0.06
      ? [NaN, Infinity, -Infinity][column % 3]
      : Math.round(relief * (Math.sin(column / 7) * Math.cos(row / 5) + random.between(0, 0.2)));
  return createGrid({ width, height, data, ...ground });
}

/** Maps each valid cell to a function of the valid cells within a reach, itself included. */
function each(dem, reachAt, valueOf) {
  const { width, height, data } = dem;
  return Float64Array.from(data, (z, index) => {
    if (!Number.isFinite(z)) return NaN;
    const [column, row] = [index % width, Math.floor(index / width)];
    const [a, b, c, d] = groundSteps(dem)(row);
    const [columns, rows] = reachAt(row);
    const cells = [];
    for (let y = -Math.min(row, rows); y <= Math.min(rows, height - 1 - row); y++) {
      for (let x = -Math.min(column, columns); x <= Math.min(columns, width - 1 - column); x++) {
        const at = index + y * width + x;
        const distance = Math.sqrt((a * x + b * y) ** 2 + (c * x + d * y) ** 2);
        if (Number.isFinite(data[at])) cells.push({ x, y, at, rise: data[at] - z, distance });
      }
    }
    return valueOf(cells, Math.abs(a * d - b * c));
  });
}

function inWindow(dem, options, valueOf) {
  const { columns, rows } = windowReach(dem, options);
  return each(dem, (row) => [columns[row], rows[row]], valueOf);
}

function inDisc(dem, radius, valueOf, reach = Infinity) {
  const within = ({ distance }) => distance > 0 && distance <= radius;
  return each(
    dem,
    () => [reach, reach],
    (cells, area) => valueOf(cells.filter(within), area),
  );
}

const ofRises = (valueOf) => (cells) => valueOf(cells.map(({ rise }) => rise));
const jutOf = (sign) => (cells) =>
  Math.max(0, ...cells.map(({ rise, distance }) => (sign * rise * Math.abs(rise)) / Math.hypot(rise, distance)));
const peakednessOf = ofRises((rises) => mean(rises.map((rise) => Number(rise <= 0))));

const WINDOWED = [
  ['topographicPosition', {}, ofRises((rises) => -mean(rises))],
  ['localRange', {}, ofRises((rises) => Math.max(...rises) - Math.min(...rises))],
  [
    'localDeviation',
    {},
    ofRises((rises) =>
      Math.sqrt((sum(rises.map((rise) => rise ** 2)) - sum(rises) * mean(rises)) / (rises.length - 1 || 1)),
    ),
  ],
  ['ruggedness', {}, ofRises((rises) => Math.hypot(...rises))],
  ['ruggedness', { method: 'absolute' }, ofRises((rises) => sum(rises.map(Math.abs)) / (rises.length - 1 || 1))],
  ['peakedness', {}, peakednessOf],
];

const GEOMORPHON_ROWS = ['000778889', '00777888', '0355448', '335554', '33655', '2266', '222', '22', '1'];

function geomorphonOf(radius, flatGrade) {
  return (cells) => {
    const look = (across, down) => {
      const grades = cells
        .filter(({ x, y }) => Math.sign(x) === across && Math.sign(y) === down && (x * y === 0 || x * x === y * y))
        .filter(({ x, y, distance }) => distance <= radius || Math.max(Math.abs(x), Math.abs(y)) === 1)
        .map(({ rise, distance }) => rise / distance);
      if (grades.length === 0) return undefined;
      const [most, least] = [Math.max(...grades), Math.min(...grades)];
      return Math.max(most, -least) > flatGrade ? Math.sign(most + least) : 0;
    };
    const verdicts = [-1, 0, 1].flatMap((x) =>
      [-1, 0, 1].map((y) => (x || y ? (look(x, y) ?? -look(-x || 0, -y || 0)) : 0)),
    );
    const count = (verdict) => verdicts.filter((other) => other === verdict).length;
    return Number(GEOMORPHON_ROWS[count(-1)][count(1)]);
  };
}

describe.each(Object.entries({ ...GROUNDS, 'sheared cells': { transform: [0, 16000, 9000, 0, 0, -14000] } }))(
  '%s',
  (ground, geometry) => {
    const dem = hills(31, 23, geometry);
    const cell = cellSpacing(dem).y;

    test.each(WINDOWED)('%s %o', (name, extra, valueOf) => {
      for (const window of [{}, { radiusCells: 0 }, { radius: 3.2 * cell }]) {
        expect(
          largestGap(stats[name](dem, { ...window, ...extra }).data, inWindow(dem, window, valueOf), relative),
        ).toBeLessThan(1e-6);
      }
    });

    test('jut, rut and exact relief', () => {
      const radius = 9.7 * cell;
      const f = (u) => (4 / Math.PI ** 3) * (2 * u * Math.atan(u) - Math.log1p(u * u) - Math.atan(u) ** 2);
      const relief = (cells, area) =>
        Math.sqrt(area * sum(cells.map(({ rise, distance }) => (rise < 0 ? f(-rise / distance) : 0))));
      expect(largestGap(stats.jut(dem, { radius }).data, inDisc(dem, radius, jutOf(-1)), relative)).toBeLessThan(1e-6);
      expect(largestGap(stats.rut(dem, { radius }).data, inDisc(dem, radius, jutOf(1)), relative)).toBeLessThan(1e-6);
      expect(
        largestGap(stats.reliefSteepness(dem, { radius, exact: true }).data, inDisc(dem, radius, relief), relative),
      ).toBeLessThan(1e-4);
    });

    test('geomorphons', () => {
      for (const radius of [0, 5.3 * cell]) {
        const expected = each(dem, () => [31, 8], geomorphonOf(radius, 0.03137));
        expect(Float64Array.from(stats.geomorphons(dem, { radius, flatGrade: 0.03137 }).data)).toEqual(expected);
      }
    });

    test('average slope and the masks', () => {
      const pairs = (cells, lines) =>
        lines.map(([across, down]) => cells.filter(({ x, y }) => (x || y) && x * down === y * across));
      const grade = (cells) => {
        const lines = pairs(cells, [
          [1, 0],
          [0, 1],
          [1, 1],
          [1, -1],
        ]).filter(({ length }) => length > 0);
        return mean(lines.map((line) => mean(line.map(({ rise, distance }) => Math.abs(rise) / distance)))) || 0;
      };
      const degrees = (cells) => (Math.atan(grade(cells)) * 180) / Math.PI;
      const crease = (sign) => (cells) =>
        Number(
          pairs(cells, [
            [1, 0],
            [0, 1],
          ]).some((line) => line.filter(({ rise }) => sign * rise > 100).length === 2),
        );
      expect(largestGap(stats.averageSlope(dem, { unit: 'grade' }).data, inWindow(dem, {}, grade))).toBeLessThan(1e-6);
      expect(largestGap(stats.averageSlope(dem).data, inWindow(dem, {}, degrees))).toBeLessThan(1e-4);
      expect(largestGap(stats.ridgeMask(dem, { threshold: 100 }).data, inWindow(dem, {}, crease(-1)))).toBe(0);
      expect(largestGap(stats.valleyMask(dem, { threshold: 100 }).data, inWindow(dem, {}, crease(1)))).toBe(0);
    });

    test('normals, roughness and asymmetry follow from slope and aspect', () => {
      const grades = stats.slope(dem, { unit: 'grade' }).data;
      const bearings = stats.aspect(dem).data;
      const normalAt = (at) => {
        const [tilt, facing] = [Math.atan(grades[at]), ((bearings[at] || 0) * Math.PI) / 180];
        return [Math.sin(tilt) * Math.sin(facing), Math.sin(tilt) * Math.cos(facing), Math.cos(tilt)];
      };
      Object.values(stats.normals(dem)).forEach(({ data }, axis) => {
        expect(
          largestGap(
            data,
            grades.map((_, at) => normalAt(at)[axis]),
          ),
        ).toBeLessThan(1e-6);
      });
      const radius = 3.2 * cell;
      const spread = (cells) => {
        const length = Math.hypot(...[0, 1, 2].map((axis) => mean(cells.map(({ at }) => normalAt(at)[axis]))));
        return (180 / Math.PI) * Math.sqrt(-2 * Math.log(length));
      };
      expect(largestGap(stats.surfaceRoughness(dem, { radius }).data, inWindow(dem, { radius }, spread))).toBeLessThan(
        1e-4,
      );
      const facing = (cells, bearing) =>
        mean(
          cells
            .filter(({ at }) => grades[at] >= 0.05 && Math.cos(((bearings[at] - bearing) * Math.PI) / 180) >= 0.5)
            .map(({ at }) => grades[at]),
        );
      const asymmetry = inWindow(dem, { radius }, (cells) => Math.log10(facing(cells, 340) / facing(cells, 160)));
      expect(asymmetry.filter(Number.isFinite).length, ground).toBeGreaterThan(30);
      expect(
        largestGap(stats.hillslopeAsymmetry(dem, { radius, bearing: -20, tolerance: 60 }).data, asymmetry),
      ).toBeLessThan(1e-6);
    });
  },
);

test.each([
  [300, 9],
  [9, 300],
])('pruning is exact across tiles and through three levels: %i x %i', (width, height) => {
  const dem = hills(width, height, { cellSize: 10 }, 60);
  const window = { radiusCells: 44 };
  expect(largestGap(stats.peakedness(dem, window).data, inWindow(dem, window, peakednessOf))).toBeLessThan(1e-7);
  expect(largestGap(stats.jut(dem, { radius: 440 }).data, inDisc(dem, 440, jutOf(-1), 44), relative)).toBeLessThan(
    1e-6,
  );
});

test('wide measures give the same bits for a part as for the whole', () => {
  const dem = hills(290, 40, { cellSize: 10 }, 60);
  const part = crop(dem, { column: 201, row: 0, width: 89, height: 40 });
  for (const name of ['jut', 'reliefSteepness', 'peakedness', 'geomorphons']) {
    expect(crop(stats[name](part, { radius: 200 }), { column: 20, row: 0, width: 69, height: 40 }), name).toEqual(
      crop(stats[name](dem, { radius: 200 }), { column: 221, row: 0, width: 69, height: 40 }),
    );
  }
});

test('out may be the input', () => {
  const dem = hills(270, 12, { cellSize: 10 }, 60);
  const other = hills(270, 12, { cellSize: 10 }, 20);
  const names =
    'averageSlope curvature topographicPosition ruggedness localDeviation localRange areaRatio surfaceRoughness peakedness reliefSteepness jut rut hillslopeAsymmetry geomorphons ridgeMask';
  const runs = [
    ...names.split(' ').map((name) => (grid, out) => stats[name](grid, { radius: 40, out })),
    (grid, out) => stats.gradientDistance(grid, other, { out }),
    (grid, out) => stats.normals(grid, { out: { east: out } }).up,
  ];
  for (const run of runs) {
    const copy = cloneGrid(dem);
    expect(largestGap(run(copy, copy).data, run(dem).data)).toBe(0);
    expect(largestGap(copy.data, dem.data)).toBeGreaterThan(0);
  }
});
