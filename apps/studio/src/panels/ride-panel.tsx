import { FolderOpen } from 'lucide-preact';
import type { JSX } from 'preact';
import { openFiles } from '../state/open.js';
import { changeRide, chooseRide, front, ride, rideForm, rideIndex, roads } from '../state/ride.js';
import { Button, Checkbox, choicesOf, Facts, Section, Select, Slider } from '../ui/controls.js';
import { formatDistance, formatHeight, formatNumber } from '../ui/format.js';
import { GradeField, NumberField } from '../ui/number-field.js';
import { pickFiles } from '../ui/pick-files.js';
import { FrontChart } from './front-chart.js';

const FINISHES = choicesOf({ start: 'Back at the start', anywhere: 'Anywhere', marker: 'At a second marker' });

export function RidePanel(): JSX.Element {
  const loaded = roads.value;
  const choose = (): void => pickFiles((files) => openFiles(files, { linesAreRoads: true }));
  return (
    <>
      <Section title="STRONG ride">
        {loaded ? (
          <Facts
            rows={[
              ['File', loaded.file.name],
              ['Roads', formatNumber(loaded.graph.roads.from.length)],
            ]}
          />
        ) : (
          <p>
            The shortest road ride that climbs a given height. Open roads that lie on this terrain: an OpenStreetMap
            extract, or lines in GeoJSON, GPX or KML.
          </p>
        )}
        <Button icon={FolderOpen} label="Choose roads" primary={!loaded} onClick={choose} />
        <Checkbox
          label="Allow trails and footways"
          checked={rideForm.value.offRoad}
          onChange={(offRoad) => changeRide({ offRoad })}
        />
      </Section>
      <Front />
      {loaded && <Rules />}
    </>
  );
}

function Front(): JSX.Element | null {
  const [rides, chosen] = [front.value?.rides, ride.value];
  if (!rides || !chosen) return null;
  return (
    <Section title="Ascent against distance">
      <FrontChart rides={rides} chosen={rideIndex.value} onChoose={chooseRide} />
      <Slider
        label="Ride"
        help={`None that climbs as much is under ${formatDistance(chosen.lowerBound)}`}
        {...{ min: 0, max: rides.length - 1, step: 1, value: rideIndex.value }}
        text={`${formatHeight(chosen.ascent)} in ${formatDistance(chosen.distance)}`}
        onChange={chooseRide}
      />
    </Section>
  );
}

function Rules(): JSX.Element {
  const { ascent, finish, maxGrade, reuse } = rideForm.value;
  return (
    <Section title="Rules">
      <div class="row">
        <NumberField
          label="Ascent"
          aside="m"
          value={ascent}
          limits={{ above: 0 }}
          onChange={(value) => changeRide({ ascent: value })}
        />
        <GradeField value={maxGrade} onChange={(value) => changeRide({ maxGrade: value })} />
      </div>
      <Select label="Finish" value={finish} choices={FINISHES} onChange={(value) => changeRide({ finish: value })} />
      <Checkbox
        label="Ride no road twice"
        checked={reuse === 'once'}
        onChange={(once) => changeRide({ reuse: once ? 'once' : 'once-each-way' })}
      />
    </Section>
  );
}
