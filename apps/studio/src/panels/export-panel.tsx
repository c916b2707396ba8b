import { signal } from '@preact/signals';
import type { Engine } from '@terrain/io';
import { Download } from 'lucide-preact';
import type { JSX } from 'preact';
import {
  engineSettings,
  saveGeoTiff,
  saveGlb,
  saveGpx,
  saveHeightmap,
  saveLayer,
  savePng,
} from '../state/downloads.js';
import { shownLayer } from '../state/layer.js';
import { drawnRoutes } from '../state/routes.js';
import { status } from '../state/terrain.js';
import { Button, choicesOf, Facts, Section, Segments } from '../ui/controls.js';

const ENGINES = choicesOf<Engine>({ unity: 'Unity', unreal: 'Unreal', godot: 'Godot' });
const engine = signal<Engine>('unity');

export function ExportPanel(): JSX.Element {
  const noGpx =
    drawnRoutes.value.length === 0
      ? 'Plan a route first'
      : !status.value?.terrain.crs && 'This terrain has no place on Earth';
  const chooseEngine = (name: Engine): void => {
    engine.value = name;
    engineSettings.value = undefined;
  };
  return (
    <>
      <Section title="Export">
        <Format name="GeoTIFF" holds="Heights, placed on the map" onClick={saveGeoTiff} />
        <Format
          name="Layer GeoTIFF"
          holds="The values of the layer"
          lacks={!shownLayer.value && 'Show a layer first'}
          onClick={saveLayer}
        />
        <Format name="PNG" holds="The map as shown, with routes" onClick={savePng} />
        <Format name="GLB" holds="A 3D model, with the map on it" onClick={saveGlb} />
        <Format name="GPX" holds="All the routes" lacks={noGpx} onClick={saveGpx} />
      </Section>
      <Section title="For a game engine">
        <Segments label="Engine" value={engine.value} choices={ENGINES} onChange={chooseEngine} />
        <Button icon={Download} label="Heightmap" onClick={() => saveHeightmap(engine.value)} />
        {engineSettings.value && (
          <>
            <p>Enter these when you import it:</p>
            <Facts
              rows={Object.entries(engineSettings.value).map(([name, value]) => [name, [value].flat().join(', ')])}
            />
          </>
        )}
      </Section>
    </>
  );
}

interface FormatProps {
  readonly name: string;
  readonly holds: string;
  /** Why it cannot be written now. */
  readonly lacks?: string | false;
  readonly onClick: () => void;
}

function Format({ name, holds, lacks, onClick }: FormatProps): JSX.Element {
  return (
    <button class="button format" disabled={Boolean(lacks)} onClick={onClick}>
      <span>
        {name} <small>{lacks || holds}</small>
      </span>
      <Download size={16} />
    </button>
  );
}
