import type { ReactElement } from 'react';
import { useScene } from '../context.js';

/** Each button presses keys, so it cannot do anything that they do not. */
type Button = readonly [text: string, keys: string, does?: string];

// biome-ignore format: a table
const MOVES: readonly Button[] = [
  ['Start', 'g'], ['◂◂', 'C', 'Continue backwards'], ['◂ Back', 'h'], ['Step ▸', 'l'], ['▸▸', 'c', 'Continue'], ['End', 'G'], ['Over', 'n'], ['Out', 'o'],
];
// biome-ignore format: a table
const VIEWS: readonly Button[] = [
  ['Why', 'y'], ['Derivation', 'd'], ['Heap', 'v'], ['Calls', 't'], ['Plot', ':plot '], ['Rule', 'r'], ['Watch', 'w'], ['Breakpoints', 'B'],
  ['Mark', 'm'], ['Marks', "'"], ['Command', ':'], ['Examples', 'e'], ['Help', '?'],
];

export function Controls(): ReactElement {
  const { d, state } = useScene();
  const { cursor, marks } = d.run;
  const last = Math.max(d.timeline.frontier.step, 1);
  const step = state.progress ?? cursor.step;
  function press(keys: string): void {
    if (state.prompt) d.press('escape');
    for (const key of keys) d.press(key);
  }
  const buttonOf = ([text, keys, does]: Button): ReactElement => (
    <button
      key={keys}
      type="button"
      className={'hl'.includes(keys) ? 'main' : undefined}
      aria-label={does}
      title={`${does ?? text} (${keys.trim()})`}
      onClick={() => press(keys)}
    >
      {text}
    </button>
  );
  return (
    <div className="controls">
      <div className="timeline">
        <input
          type="range"
          aria-label="Timeline"
          aria-valuetext={`step ${step}`}
          max={last}
          value={step}
          onPointerDown={() => d.point({ kind: 'seek', share: step / last, isDrag: false })}
          onChange={({ target }) => d.point({ kind: 'seek', share: target.valueAsNumber / last, isDrag: true })}
        />
        {marks.map((mark) => (
          <span key={mark.name} className="mark" style={{ left: `${Math.min((100 * mark.step) / last, 100)}%` }}>
            {mark.name.slice(0, 12)}
          </span>
        ))}
      </div>
      <div className="buttons">
        {MOVES.map(buttonOf)}
        {state.progress === undefined ? (
          buttonOf([state.isPlaying ? 'Pause' : 'Play', 'p'])
        ) : (
          <button type="button" className="stop" onClick={() => d.press('escape')}>
            Stop
          </button>
        )}
      </div>
      <div className="buttons views">{VIEWS.map(buttonOf)}</div>
    </div>
  );
}
