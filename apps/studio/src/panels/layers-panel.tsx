import type { JSX } from 'preact';
import { chooseOperation, chosen, operations } from '../state/layer.js';
import { Button, Section, Select } from '../ui/controls.js';
import { labelOf } from '../ui/format.js';
import { LayerForm } from './layer-form.js';

const GROUPS = [
  ['analysis', 'Analyses'],
  ['terrain', 'Changes to the terrain'],
] as const;
const POPULAR = {
  slope: {},
  aspect: {},
  geomorphons: { radiusCells: 10 },
  'flow-accumulation': {},
  'sky-view': {},
  'wetness-index': {},
};

export function LayersPanel(): JSX.Element {
  const sorted = operations.value.toSorted((a, b) => a.name.localeCompare(b.name));
  return (
    <>
      <Section title="Layers">
        <Select
          label="Operation"
          help={chosen.value?.summary}
          value={chosen.value?.name}
          choices={[['', 'None']]}
          onChange={chooseOperation}
        >
          {GROUPS.map(([kind, label]) => (
            <optgroup key={kind} label={label}>
              {sorted
                .filter(({ result }) => result === kind)
                .map(({ name }) => (
                  <option key={name} value={name}>
                    {labelOf(name)}
                  </option>
                ))}
            </optgroup>
          ))}
        </Select>
        {!chosen.value && (
          <>
            <p>Any of {sorted.length} operations can be shown on the map. Some to start with:</p>
            <div class="pairs">
              {Object.entries(POPULAR).map(([name, preset]) => (
                <Button key={name} label={labelOf(name)} onClick={() => chooseOperation(name, preset)} />
              ))}
            </div>
          </>
        )}
      </Section>
      {chosen.value && <LayerForm {...chosen.value} />}
    </>
  );
}
