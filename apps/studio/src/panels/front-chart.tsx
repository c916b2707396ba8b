import type { FrontRide } from '@terrain/strong';
import type { JSX, TargetedPointerEvent } from 'preact';
import { formatDistance, formatHeight } from '../ui/format.js';

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [280, 140, 50, 272, 8, 120];

interface FrontProps {
  readonly rides: readonly FrontRide[];
  readonly chosen: number;
  readonly onChoose: (index: number) => void;
}

/** Ascent against distance. Dragging across it picks the ride nearest in distance. */
export function FrontChart({ rides, chosen, onChoose }: FrontProps): JSX.Element {
  const [longest, highest] = [
    Math.max(1, ...rides.map(({ distance }) => distance)),
    Math.max(1, ...rides.map(({ ascent }) => ascent)),
  ];
  const spots = rides.map(({ distance, ascent }) => ({
    cx: LEFT + ((RIGHT - LEFT) * distance) / longest,
    cy: BOTTOM - ((BOTTOM - TOP) * ascent) / highest,
  }));
  const slide = ({ buttons, clientX, currentTarget }: TargetedPointerEvent<SVGSVGElement>): void => {
    if (buttons !== 1) return;
    const { left, width } = currentTarget.getBoundingClientRect();
    const gaps = spots.map(({ cx }) => Math.abs(cx - ((clientX - left) * WIDTH) / width));
    onChoose(gaps.indexOf(Math.min(...gaps)));
  };
  return (
    <svg
      class="front"
      viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
      role="img"
      aria-label="Ascent against distance"
      onPointerDown={slide}
      onPointerMove={slide}
    >
      <path class="axis" d={`M${LEFT} ${TOP}V${BOTTOM}H${RIGHT}`} />
      <text x={LEFT - 6} y={TOP + 6} text-anchor="end">
        {formatHeight(highest)}
      </text>
      <text x={LEFT - 6} y={BOTTOM + 4} text-anchor="end">
        0
      </text>
      <text x={RIGHT} y={BOTTOM + 15} text-anchor="end">
        {formatDistance(longest)}
      </text>
      <polyline points={spots.map(({ cx, cy }) => `${cx},${cy}`).join(' ')} />
      {spots.map((spot, index) => (
        <circle key={index} {...spot} r={2} />
      ))}
      <circle class="chosen" {...spots[chosen]} r={5} />
    </svg>
  );
}
