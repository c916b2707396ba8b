import type { Point } from '@terrain/grid';
import type { JSX } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { groundSize } from '../geometry.js';
import type { FormValues } from '../jobs/layers.js';
import { cellSize } from '../state/edits.js';
import { chooseOperation, chosen, pickPoint, pointOptions, values } from '../state/layer.js';
import { status } from '../state/terrain.js';
import { choicesOf, Section, Segments } from '../ui/controls.js';
import { LayerForm } from './layer-form.js';

const QUESTIONS = {
  viewshed: 'Click the map to see what can be seen from there.',
  watershed: 'Click a valley to see the ground that drains to it.',
  isochrones: 'Click the map to see how far a walker gets from there.',
};
type Question = keyof typeof QUESTIONS;

const BAND_MINUTES = [1, 2, 5, 10, 15, 30, 60, 120];
const [WALKING_METRES_PER_MINUTE, SNAP_CELLS] = [60, 5];

/** Options that give a good first answer on a terrain of this size. */
function presetFor(question: Question): FormValues {
  if (question === 'viewshed') return {};
  if (question === 'watershed') return { snapDistance: Number((SNAP_CELLS * cellSize.value).toPrecision(1)) };
  const across = status.value ? Math.min(...groundSize(status.value.terrain)) : 0;
  const minutes = BAND_MINUTES.findLast((each) => 8 * each * WALKING_METRES_PER_MINUTE <= across) ?? 1;
  return { limits: [1, 2, 3, 4].map((band) => 60 * band * minutes) };
}

/** Asks another question of the same point. */
function ask(question: Question): void {
  const point = values.value[pointOptions.value[0] ?? ''] as Point | undefined;
  chooseOperation(question, presetFor(question));
  if (point) pickPoint(point);
}

export function ExplorePanel(): JSX.Element {
  const name = chosen.value?.name ?? '';
  const question = name in QUESTIONS ? (name as Question) : undefined;
  useLayoutEffect(() => {
    if (!question) ask('viewshed');
  }, [question]);
  return (
    <>
      <Section title="Explore">
        <Segments
          label="Question"
          value={question}
          choices={choicesOf({ viewshed: 'Viewshed', watershed: 'Watershed', isochrones: 'Isochrones' })}
          onChange={ask}
        />
        <p>{question && QUESTIONS[question]}</p>
      </Section>
      {question && chosen.value && <LayerForm {...chosen.value} />}
    </>
  );
}
