import { profileChart } from '@terrain/render';
import { X } from 'lucide-preact';
import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { jobs } from '../state/jobs.js';
import { drawnRoutes, removeRoute, type Route, routes } from '../state/routes.js';
import { IconButton } from './controls.js';
import { formatDistance, formatDuration, formatGrade, formatHeight } from './format.js';

const COLUMNS = ['Distance', 'Ascent', 'Descent', 'Steepest', 'On foot'];

/** The routes side by side. */
export function RouteDrawer(): JSX.Element {
  return (
    <section class="drawer" aria-label="Routes">
      {routes.value.length === 0 ? (
        <p class="empty">Routes appear here, with their profiles and figures.</p>
      ) : (
        <>
          <div class="figures">
            <table>
              <thead>
                <tr>
                  {['Route', ...COLUMNS].map((name) => (
                    <th key={name} scope="col">
                      {name}
                    </th>
                  ))}
                  <td />
                </tr>
              </thead>
              <tbody>
                {routes.value.map((route) => (
                  <RouteRow key={route.id} {...route} />
                ))}
              </tbody>
            </table>
          </div>
          <Profiles />
        </>
      )}
    </section>
  );
}

function RouteRow({ id, name, color, figures, failure }: Route): JSX.Element {
  const cells = figures && [
    formatDistance(figures.distance),
    formatHeight(figures.ascent),
    formatHeight(figures.descent),
    formatGrade(figures.maxGrade),
    formatDuration(figures.walkingTime),
  ];
  return (
    <tr>
      <th scope="row" title={name}>
        <i class="swatch" style={{ background: color }} />
        {name}
      </th>
      {cells?.map((text, index) => <td key={index}>{text}</td>) ?? (
        <td class="failure" colSpan={COLUMNS.length}>
          {failure ?? (jobs.value.some(({ key }) => key === id) ? 'Searching…' : 'Not planned.')}
        </td>
      )}
      <td>
        <IconButton icon={X} label={`Remove ${name}`} onClick={() => removeRoute(id)} />
      </td>
    </tr>
  );
}

const CHART_HEIGHT = 168;

function Profiles(): JSX.Element {
  const box = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(400);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(() => setWidth(Math.max(160, box.current?.clientWidth ?? 0)));
    if (box.current) observer.observe(box.current);
    return () => observer.disconnect();
  }, []);
  const drawn = drawnRoutes.value;
  // The chart escapes the names in it. Its own legend falls outside the box, as the table is the legend.
  const chart = useMemo(() => {
    const colors = drawn.map(({ color }) => color);
    return drawn.length > 0
      ? profileChart(
          drawn.map(({ track }) => track),
          { width, height: CHART_HEIGHT, colors },
        )
      : '';
  }, [drawn, width]);
  return (
    <div
      ref={box}
      class="profiles"
      style={{ height: `${CHART_HEIGHT}px` }}
      dangerouslySetInnerHTML={{ __html: chart }}
    />
  );
}
