import type { Session } from '../../machine/core/history/session.js';
import { arrange, type PaneName } from '../layout.js';
import { inside, mapRegion, type Panel, type Region, type Size } from '../screen.js';
import { distanceOf } from '../scroller.js';
import type { Typesetter } from '../text/typesetter.js';
import { ContinuationPane } from './continuation.js';
import { ControlPane } from './control.js';
import { EnvironmentPane } from './environment.js';
import { OutputPane } from './output.js';
import type { Pane, Pick, Scene } from './pane.js';
import { SourcePane } from './source.js';
import { StorePane } from './store.js';

/** The panes together, and which of them the arrow keys belong to. */
export class Workspace {
  focus: PaneName = 'source';
  private focusedHeight = 1;
  /** In the order in which Tab visits them. */
  private readonly panes = {
    source: new SourcePane(),
    continuation: new ContinuationPane(),
    environment: new EnvironmentPane(),
    store: new StorePane(),
    output: new OutputPane(),
    control: new ControlPane(),
  } satisfies Record<PaneName, Pane>;

  constructor(
    private readonly session: Session,
    private readonly typesetter: Typesetter,
  ) {}

  get scene(): Scene {
    return { session: this.session, typesetter: this.typesetter, frame: this.panes.continuation.frame };
  }

  get pick(): Pick | undefined {
    return (this.panes[this.focus] as Pane).pick?.(this.scene);
  }

  draw(size: Size): Region<Panel> {
    return mapRegion(arrange(this.session.language.presenter, size), (name, room) => {
      if (name === this.focus) this.focusedHeight = inside(room).height;
      return { ...this.panes[name].draw(this.scene, inside(room)), isFocused: name === this.focus };
    });
  }

  /** A frame that the user moved to stays picked, so that its environment can be looked into next. */
  cycle(direction: 1 | -1): void {
    const { panes } = this.session.language.presenter;
    const names = (Object.keys(this.panes) as PaneName[]).filter(
      (name) => name in panes || name === 'source' || name === 'control',
    );
    const isFramePicked = this.focus === 'continuation' && this.panes.continuation.frame !== this.session.current.kont;
    if (!isFramePicked) this.panes[this.focus].follow();
    this.focus = names.at((names.indexOf(this.focus) + direction) % names.length) as PaneName;
    this.panes[this.focus].move(this.scene, 0);
  }

  /** Returns whether it was a key for scrolling. */
  scroll(key: string): boolean {
    const distance = distanceOf(key, this.focusedHeight);
    if (distance !== undefined) this.panes[this.focus].move(this.scene, distance);
    return distance !== undefined;
  }

  showCell(address: number): void {
    this.follow();
    this.focus = 'store';
    this.panes.store.show(this.scene, address);
  }

  follow(): void {
    for (const pane of Object.values(this.panes)) pane.follow();
  }
}
