import { Writable } from 'node:stream';
import { type Instance, render } from 'ink';
import { Frame } from './components/frame.js';
import type { Screen } from './screen.js';
import type { Terminal } from './terminal.js';
import type { Typesetter } from './text/typesetter.js';

/**
 * Draws screens with Ink. In its debug mode Ink hands over each frame whole, whatever `CI` says and however tall
 * the frame is, and leaves the cursor and the scrollback to our terminal.
 */
export class Renderer {
  private readonly ink: Instance;

  constructor(
    private readonly terminal: Terminal,
    private readonly typesetter: Typesetter,
  ) {
    const frames = new Writable({
      decodeStrings: false,
      write(frame: string, _, done) {
        if (frame !== '') terminal.paint(frame);
        done();
      },
    });
    const stdout = Object.defineProperty(frames, 'columns', { get: () => terminal.width }) as NodeJS.WriteStream;
    this.ink = render(null, {
      stdout,
      debug: true,
      patchConsole: false,
      exitOnCtrlC: false,
      isScreenReaderEnabled: false,
    });
  }

  draw(screen: Screen): void {
    this.ink.rerender(<Frame screen={screen} width={this.terminal.width} typesetter={this.typesetter} />);
  }

  close(): void {
    this.ink.unmount();
  }
}
