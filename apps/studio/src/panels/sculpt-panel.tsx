import { signal } from '@preact/signals';
import { Play, Route, Square } from 'lucide-preact';
import type { JSX } from 'preact';
import type { BrushName, BrushSettings } from '../editor/brushes.js';
import type { ErosionModel } from '../jobs/earthworks.js';
import { brush, carveRoad, cellSize, erode, hasFrame, isEroding, isLocked, stopEroding } from '../state/edits.js';
import { drawnRoutes } from '../state/routes.js';
import { Button, choicesOf, Section, Segments, Select, Slider } from '../ui/controls.js';
import { formatDistance } from '../ui/format.js';
import { NumberField } from '../ui/number-field.js';

const BRUSHES = choicesOf<BrushName>({
  raise: 'Raise',
  lower: 'Lower',
  smooth: 'Smooth',
  flatten: 'Flatten',
  roughen: 'Roughen',
  erode: 'Erode',
  paint: 'Paint',
});
const MODELS = choicesOf<ErosionModel>({
  hydraulic: 'Running water',
  'stream-power': 'Rivers (stream power)',
  'multi-scale': 'Valleys at all scales',
  rain: 'Rain',
  thermal: 'Slides and creep',
  'smooth-breach': 'Draining hollows',
});

const model = signal<ErosionModel>('hydraulic');
const routeId = signal<string | undefined>(undefined);
const roadWidth = signal<number | undefined>(undefined);

export function SculptPanel(): JSX.Element {
  return (
    <>
      <Brushes />
      <Erosion />
      <Road />
    </>
  );
}

function Brushes(): JSX.Element {
  const { name, radius, strength, color } = brush.value;
  const change = (changes: Partial<BrushSettings>): void => {
    brush.value = { ...brush.value, ...changes };
  };
  return (
    <Section title="Brushes">
      <div class="brushes">
        <Segments label="Brush" value={name} choices={BRUSHES} onChange={(value) => change({ name: value })} />
        <input
          type="color"
          aria-label="Colour"
          title="Colour"
          value={color}
          onInput={({ currentTarget }) => change({ name: 'paint', color: currentTarget.value })}
        />
      </div>
      <Slider
        label="Radius"
        min={2}
        max={200}
        step={1}
        value={radius}
        text={formatDistance(radius * cellSize.value)}
        onChange={(value) => change({ radius: value })}
      />
      <Slider
        label="Strength"
        min={0.05}
        max={1}
        step={0.05}
        value={strength}
        text={`${Math.round(100 * strength)}%`}
        onChange={(value) => change({ strength: value })}
      />
      <p>Drag on the map. To pan, hold Shift or use two fingers.</p>
    </Section>
  );
}

function Erosion(): JSX.Element {
  return (
    <Section title="Erosion">
      <Select label="Model" value={model.value} choices={MODELS} onChange={(value) => (model.value = value)} />
      <Button
        {...(isEroding.value
          ? { icon: Square, label: 'Stop and keep', disabled: !hasFrame.value, onClick: stopEroding }
          : { icon: Play, label: 'Run erosion', disabled: isLocked.value, onClick: () => erode(model.value) })}
      />
    </Section>
  );
}

function Road(): JSX.Element {
  const routes = drawnRoutes.value;
  const route = routes.find(({ id }) => id === routeId.value) ?? routes[0];
  // A road narrower than the cells would not show.
  const width = (): number => roadWidth.value ?? Math.max(6, Number((2 * cellSize.value).toPrecision(1)));
  return (
    <Section title="Road">
      {route ? (
        <div class="row">
          <Select
            label="Along"
            value={route.id}
            choices={routes.map(({ id, name }) => [id, name])}
            onChange={(id) => (routeId.value = id)}
          />
          <NumberField
            label="Width"
            aside="m"
            value={width()}
            limits={{ above: 0 }}
            onChange={(value) => (roadWidth.value = value)}
          />
        </div>
      ) : (
        <p>Plan a hike or open a track, then carve a road along it.</p>
      )}
      <Button
        icon={Route}
        label="Carve road"
        disabled={!route || isLocked.value}
        onClick={() => route && carveRoad(route, width())}
      />
    </Section>
  );
}
