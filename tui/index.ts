import { App, type AppOptions } from './app.js';
import { Renderer } from './renderer.js';
import type { Terminal } from './terminal.js';
import type { Dispatch } from './worker.js';

export interface Running {
  /** Settles when the user quits or something fails. Either way the terminal has been restored. */
  readonly closed: Promise<void>;
  redraw(): void;
}

/** Runs the debugger on a terminal. `suspend` is called for Ctrl-Z. */
export function openDebugger(terminal: Terminal, options: AppOptions, suspend?: () => void): Running {
  const renderer = new Renderer(terminal, options.typesetter);
  let app: App | undefined;
  let isClosed = false;
  let isDrawDue = false;
  let settle: (error?: unknown) => void;
  const closed = new Promise<void>((resolve, reject) => {
    settle = (error) => (error === undefined ? resolve() : reject(error));
  });

  function close(error?: unknown): void {
    isClosed = true;
    app?.close();
    terminal.leave();
    renderer.close();
    settle(error);
  }

  const handle: Dispatch = (work) => {
    try {
      if (!isClosed && work() !== false) redraw();
    } catch (error) {
      close(error);
    }
  };

  /** However many keys arrive together, they cost one frame. */
  function redraw(): void {
    if (isDrawDue) return;
    isDrawDue = true;
    setImmediate(handle, () => {
      isDrawDue = false;
      if (app) renderer.draw(app.screen(terminal));
      return false;
    });
  }

  handle(() => {
    terminal.enter();
    terminal.onResize(redraw);
    terminal.onKey((key) => handle(() => (key === 'ctrl-z' ? suspend?.() : app?.press(key))));
    app = new App(options, handle, () => close());
  });
  return { closed, redraw };
}
