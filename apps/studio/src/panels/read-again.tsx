import { type HeightUnit, READ_FORMATS, type ReadFormat } from '@terrain/io';
import type { JSX } from 'preact';
import type { ReadSettings } from '../jobs/read-files.js';
import { lastOpened, openFiles } from '../state/open.js';
import { Button, choicesOf, Select, TextField } from '../ui/controls.js';
import { labelOf } from '../ui/format.js';
import { NumberField } from '../ui/number-field.js';

const AUTOMATIC = ['', 'Automatic'] as const;
const FORMATS = READ_FORMATS.map((format) => [format, format] as const);
const UNITS = choicesOf<HeightUnit>({
  m: 'Metres',
  cm: 'Centimetres',
  mm: 'Millimetres',
  ft: 'Feet',
  'us-ft': 'US feet',
});

/** What a file does not say of itself. The fields are named as in the readers' messages. */
export function ReadAgain({ files, settings }: NonNullable<typeof lastOpened.value>): JSX.Element {
  const change = (changes: ReadSettings): void => {
    lastOpened.value = { files, settings: { ...settings, ...changes } };
  };
  const number = (name: 'cellSize' | 'heightStep' | 'width', aside: string): JSX.Element => (
    <NumberField
      {...{ label: labelOf(name), aside, value: settings[name], limits: { above: 0, integer: name === 'width' } }}
      onChange={(value) => change({ [name]: value })}
      onClear={() => change({ [name]: undefined })}
    />
  );
  return (
    <details>
      <summary>Read the last file differently</summary>
      <div class="pairs">
        <Select<ReadFormat | ''>
          label="Format"
          value={settings.format}
          choices={[AUTOMATIC, ...FORMATS]}
          onChange={(format) => change({ format: format || undefined })}
        />
        <Select<HeightUnit | ''>
          label="Height unit"
          value={settings.heightUnit}
          choices={[AUTOMATIC, ...UNITS]}
          onChange={(unit) => change({ heightUnit: unit || undefined })}
        />
        {number('cellSize', 'm')}
        {number('heightStep', 'm')}
        {number('width', 'of a RAW')}
        <TextField
          label="CRS"
          placeholder="EPSG:4326"
          value={settings.crs ?? ''}
          onChange={(crs) => change({ crs: crs || undefined })}
        />
      </div>
      <Button label="Read again" onClick={() => openFiles(files, { settings: lastOpened.value?.settings })} />
    </details>
  );
}
