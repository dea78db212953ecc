import { Box } from 'ink';
import type { ReactElement } from 'react';
import { clamp } from '../../machine/core/sequences.js';
import { listingOf, type PaneName, panesOf, sourceWidth } from '../../machine/debugger/index.js';
import { useScene } from '../context.js';
import { share } from '../share.js';
import { Pane, type Size } from './pane.js';
import { Strip } from './strip.js';

/** From these sizes on, the output has a pane of its own, and the side has two columns. */
const [TALL, WIDE] = [30, 170];

/** Where rows are short, the names matter most, and the store repeats much of them. */
const WEIGHTS: Partial<Record<PaneName, number>> = { environment: 1.9, continuation: 1.2 };

/** The code and its rule on the left, and the state on the right. Room goes to what has something to say. */
export function Workspace({ width, height }: Size): ReactElement {
  const { d, state } = useScene();
  const panes = panesOf(d);
  const isOutputBelow = panes.includes('output') && height < TALL && state.focus !== 'output';
  const side = panes.filter((name) => name !== 'source' && name !== 'rule' && !(name === 'output' && isOutputBelow));
  const columns =
    width < WIDE || side.length < 4
      ? [side]
      : ([
          [side[0], side[3]],
          [side[1], side[2]],
        ] as PaneName[][]);
  const codeWidth = clamp(
    sourceWidth(d) + 2,
    Math.round(width * (columns.length > 1 ? 0.36 : 0.55)),
    Math.round(width * (columns.length > 1 ? 0.5 : 0.56)),
  );
  const sideWidths = share(
    width - codeWidth,
    columns.map(() => ({ least: 0, wanted: width })),
  );

  // Where control is the whole configuration, the rule needs the whole width.
  const isRuleBelow = d.language.presenter.summary !== undefined;
  const rest = height - Number(isOutputBelow);
  const ruleHeight = useRuleHeight({ width: isRuleBelow ? width : codeWidth, height: rest });
  const rule = <Pane view="rule" width={isRuleBelow ? width : codeWidth} height={ruleHeight} />;
  return (
    <>
      <Box flexShrink={0}>
        <Box flexDirection="column">
          <Pane view="source" width={codeWidth} height={rest - ruleHeight} />
          {!isRuleBelow && rule}
        </Box>
        {columns.map((views, index) => (
          <Column
            key={views[0]}
            views={views}
            width={sideWidths[index] as number}
            height={rest - (isRuleBelow ? ruleHeight : 0)}
          />
        ))}
      </Box>
      {isRuleBelow && rule}
      {isOutputBelow && <Strip view="output" width={width} />}
    </>
  );
}

/** The same from step to step, so that the source stays still, unless the run has trouble to explain. */
function useRuleHeight({ width, height }: Size): number {
  const { d, typesetter } = useScene();
  const usual = height < 18 ? 6 : height < TALL ? 8 : 10;
  const unwanted = height - 2 - Math.ceil(listingOf(d, 'source').count * 1.3);
  const needed = d.standing.problem ? listingOf(d, 'rule', { width: width - 2, height: 0, typesetter }).count + 2 : 0;
  return clamp(Math.max(Math.min(unwanted, usual + 4), needed), usual, height - 5);
}

function Column({ views, width, height }: Size & { readonly views: readonly PaneName[] }): ReactElement {
  const { d, state } = useScene();
  const counts = views.map((view) => listingOf(d, view).count);
  const isOpen = views.map((view, index) => counts[index] !== 0 || view === state.focus);
  if (!isOpen.includes(true)) isOpen[0] = true;
  const heights = share(
    height,
    views.map((view, index) =>
      isOpen[index]
        ? {
            least: 3,
            wanted: (counts[index] as number) + 2,
            weight: (WEIGHTS[view] ?? 1) * (view === state.focus ? 1.5 : 1),
          }
        : { least: 1, wanted: 1, weight: 0 },
    ),
  );
  return (
    <Box flexDirection="column">
      {views.map((view, index) =>
        isOpen[index] ? (
          <Pane key={view} view={view} width={width} height={heights[index] as number} />
        ) : (
          <Strip key={view} view={view} width={width} />
        ),
      )}
    </Box>
  );
}
