import { X } from 'lucide-preact';
import type { JSX } from 'preact';
import type { Legend } from '../jobs/legend.js';
import { chooseOperation, type ShownLayer } from '../state/layer.js';
import { IconButton } from './controls.js';
import { formatNumber, labelOf } from './format.js';

export function LegendCard({ operation, legend }: ShownLayer): JSX.Element {
  return (
    <figure class="legend floating" aria-label="Legend">
      <figcaption>
        <strong>{labelOf(operation.name)}</strong>
        <span>{operation.result === 'terrain' ? 'preview' : !legend.classNames && legend.unit}</span>
        <IconButton icon={X} label="Remove the layer" onClick={() => chooseOperation(undefined)} />
      </figcaption>
      {legend.classNames ? <Classes {...legend} /> : <Ramp {...legend} />}
    </figure>
  );
}

function Classes({ classNames, colors }: Legend): JSX.Element {
  return (
    <ul>
      {classNames?.map((name, index) => (
        <li key={name}>
          <i class="swatch" style={{ background: colors[index] }} />
          {name.charAt(0).toUpperCase() + name.slice(1)}
        </li>
      ))}
    </ul>
  );
}

function Ramp({ colors, ticks }: Legend): JSX.Element {
  return (
    <>
      <div class="ramp" style={{ background: `linear-gradient(to right, ${colors.join()})` }} />
      <div class="ticks">
        {ticks.map((value, index) => (
          <span key={index}>{formatNumber(value)}</span>
        ))}
      </div>
    </>
  );
}
