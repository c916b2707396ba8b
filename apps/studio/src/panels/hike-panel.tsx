import { Plus } from 'lucide-preact';
import type { JSX } from 'preact';
import type { HikePlan, HikerName } from '../jobs/hikes.js';
import { COSTS, HIKERS } from '../state/hikers.js';
import { addHike, clearHikes, hikeEnds, hikePlan } from '../state/routes.js';
import { Button, choicesOf, Section, Select } from '../ui/controls.js';
import { GradeField } from '../ui/number-field.js';

const HIKER_CHOICES = Object.entries(HIKERS).map(([name, { label }]) => [name as HikerName, label] as const);

export function HikePanel(): JSX.Element {
  const { hiker, cost, maxGrade } = hikePlan.value;
  const change = (changes: Partial<HikePlan>): void => {
    hikePlan.value = { ...hikePlan.value, ...changes };
  };
  const { takes, summary } = HIKERS[hiker];
  return (
    <Section title="Hike">
      <p>Click a start and an end, then drag them about. Add routes by other hikers or costs to compare them.</p>
      <Select
        label="Hiker"
        help={summary}
        value={hiker}
        choices={HIKER_CHOICES}
        onChange={(value) => change({ hiker: value })}
      />
      {takes.includes('cost') && (
        <Select label="Cost" value={cost} choices={choicesOf(COSTS)} onChange={(value) => change({ cost: value })} />
      )}
      {takes.includes('maxGrade') && <GradeField value={maxGrade} onChange={(value) => change({ maxGrade: value })} />}
      <Button
        icon={Plus}
        label="Add this route"
        primary
        disabled={!hikeEnds.value.to}
        onClick={() => addHike(hikePlan.value)}
      />
      <Button label="Start again" disabled={!hikeEnds.value.from} onClick={clearHikes} />
    </Section>
  );
}
