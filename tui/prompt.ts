import { type Line, piece } from '../machine/core/text.js';

export interface Question {
  readonly label: string;
  /** Shown until the user types. */
  readonly placeholder?: string;
  /** Answered by one key, without Enter. */
  readonly isSingleKey?: boolean;
  /** Earlier answers, oldest first, for the up and down keys. */
  readonly history?: readonly string[];
  answer(text: string): void;
}

/** A line being typed. */
export class Prompt {
  private recalled = 0;
  private before: string[];
  private after: string[] = [];

  constructor(
    readonly question: Question,
    text = '',
  ) {
    this.before = [...text];
  }

  get text(): string {
    return [...this.before, ...this.after].join('');
  }

  edit(key: string): void {
    if (key === 'backspace') this.before.pop();
    else if (key === 'delete') this.after.shift();
    else if (key === 'left') this.after.unshift(...this.before.splice(-1));
    else if (key === 'right') this.before.push(...this.after.splice(0, 1));
    else if (key === 'home' || key === 'ctrl-a') this.after = [...this.before.splice(0), ...this.after];
    else if (key === 'end' || key === 'ctrl-e') this.before = [...this.before, ...this.after.splice(0)];
    else if (key === 'ctrl-u') this.before = [];
    else if (key === 'up' || key === 'down') this.recall(key === 'up' ? 1 : -1);
    else if ([...key].length === 1) this.before.push(key);
  }

  /** The start of a long answer scrolls away, so that the cursor stays in sight. */
  line(width: number): Line {
    const { label, placeholder = '' } = this.question;
    const [cursor = ' ', ...rest] = this.after;
    const typed = this.before.slice(-Math.max(width - label.length - 4, 10)).join('');
    return [
      piece(` ${label}`, 'rule'),
      piece(typed),
      piece(cursor, 'focus'),
      piece(rest.join('')),
      piece(this.text === '' ? ` ${placeholder}` : '', 'faint'),
    ];
  }

  private recall(distance: number): void {
    const { history = [] } = this.question;
    this.recalled = Math.max(0, Math.min(this.recalled + distance, history.length));
    this.before = [...(history[history.length - this.recalled] ?? '')];
    this.after = [];
  }
}
