import { signal } from '@preact/signals';
import { cellSpacing } from '@terrain/grid';
import type { Landscape } from '@terrain/pipeline';
import { FolderOpen, Sparkles } from 'lucide-preact';
import type { JSX } from 'preact';
import type { Status } from '../editor/editor.js';
import { groundSize } from '../geometry.js';
import { generate, lastOpened, openFiles } from '../state/open.js';
import { status } from '../state/terrain.js';
import { Button, choicesOf, Facts, Section, Segments, Select } from '../ui/controls.js';
import { formatDistance, formatHeight, formatNumber } from '../ui/format.js';
import { NumberField } from '../ui/number-field.js';
import { pickFiles } from '../ui/pick-files.js';
import { ReadAgain } from './read-again.js';

const LANDSCAPES = choicesOf<Landscape>({ island: 'Island', mountains: 'Mountains', hills: 'Hills' });
const SIZES = ['257', '513', '1025', '2049', '4097'].map((size) => [size, `${size} × ${size}`] as const);

const recipe = signal<Parameters<typeof generate>[0]>({ landscape: 'island', size: 513, seed: 1 });

export function TerrainPanel(): JSX.Element {
  const { landscape, size, seed } = recipe.value;
  const change = (changes: Partial<typeof recipe.value>): void => {
    recipe.value = { ...recipe.value, ...changes };
  };
  return (
    <>
      <Section title="Terrain">{status.value && <Facts rows={factsOf(status.value)} />}</Section>
      <Section title="Your own data">
        <p>
          Drop files anywhere: a DEM with its side files, GPS tracks, or OpenStreetMap roads. They never leave this
          computer.
        </p>
        <Button icon={FolderOpen} label="Choose files" onClick={() => pickFiles(openFiles)} />
        {lastOpened.value && <ReadAgain {...lastOpened.value} />}
      </Section>
      <Section title="Generate">
        <Segments
          label="Landscape"
          value={landscape}
          choices={LANDSCAPES}
          onChange={(value) => change({ landscape: value })}
        />
        <div class="row">
          <Select
            label="Cells"
            value={String(size)}
            choices={SIZES}
            onChange={(value) => change({ size: Number(value) })}
          />
          <NumberField
            label="Seed"
            value={Number(seed)}
            limits={{ integer: true, min: 0 }}
            onChange={(value) => change({ seed: value })}
          />
        </div>
        <Button icon={Sparkles} label="Generate" primary onClick={() => generate(recipe.value)} />
      </Section>
      <p class="credits">
        Sample DEM from Matplotlib, under{' '}
        <a href="jacksboro-licence.txt" target="_blank">
          its licence
        </a>
        .
      </p>
    </>
  );
}

function factsOf({ geometry, range }: Status): [string, string][] {
  const { x, y } = cellSpacing(geometry);
  return [
    ['Size', `${geometry.width} × ${geometry.height} cells`],
    ['Cell', `${[...new Set([x, y].map(formatNumber))].join(' × ')} m`],
    ['Extent', groundSize(geometry).map(formatDistance).join(' × ')],
    ['Heights', `${formatHeight(range.min)} to ${formatHeight(range.max)}`],
    ['System', geometry.crs?.name ?? 'None'],
  ];
}
