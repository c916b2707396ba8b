import type { JSX } from 'preact';
import type { OperationInfo } from '../jobs/layers.js';
import { isLocked } from '../state/edits.js';
import { jobs } from '../state/jobs.js';
import {
  applyLayer,
  isPreviewing,
  keepLayer,
  missingOptions,
  opacity,
  setOpacity,
  showLayer,
  shownLayer,
  values,
} from '../state/layer.js';
import { Button, Section, Slider } from '../ui/controls.js';
import { OptionField } from './option-field.js';

/** The options of an operation, and what can be done with its result. */
export function LayerForm({ name, options }: OperationInfo): JSX.Element {
  const layer = shownLayer.value;
  const isCurrent = layer?.values === values.value;
  const isStalled = !isCurrent && missingOptions.value.length === 0 && jobs.value.length === 0;
  return (
    <>
      {Object.keys(options).length > 0 && (
        <Section title="Options">
          {Object.entries(options).map(([key, spec]) => (
            <OptionField key={`${name} ${key}`} name={key} spec={spec} />
          ))}
        </Section>
      )}
      {(layer ?? isStalled) && (
        <div class="result">
          {isStalled && <Button label="Compute" primary onClick={showLayer} />}
          {isPreviewing.value && (
            <Button label="Apply to the terrain" primary disabled={!isCurrent || isLocked.value} onClick={applyLayer} />
          )}
          {layer && !isPreviewing.value && (
            <Slider
              label="Opacity"
              min={0}
              max={1}
              step={0.05}
              value={opacity.value}
              text={`${Math.round(100 * opacity.value)}%`}
              onChange={setOpacity}
            />
          )}
          {layer && <Button label="Keep as an input" onClick={() => keepLayer(layer)} />}
        </div>
      )}
    </>
  );
}
