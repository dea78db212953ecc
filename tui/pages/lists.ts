import { describeBreakpoint } from '../../machine/core/history/breakpoints.js';
import { piece } from '../../machine/core/text.js';
import type { Debugger } from '../debugger.js';
import { MenuPage } from './menu-page.js';
import type { Page } from './page.js';

export const breakpointsPage = ({ session }: Debugger): Page =>
  new MenuPage({
    title: 'Breakpoints and watches',
    key: 'B',
    hints: [
      ['↑↓', 'choose'],
      ['x', 'remove'],
      ['Esc', 'close'],
    ],
    whenEmpty: 'None yet. Set one with b or w, or with :break, :rule or :watch.',
    items: () =>
      session.breakpoints.map((breakpoint, index) => ({
        line: [piece(`${index + 1}  ${describeBreakpoint(breakpoint)}`)],
        remove: () => session.remove(breakpoint),
      })),
  });

export const marksPage = (d: Debugger): Page =>
  new MenuPage({
    title: 'Marks',
    key: "'",
    hints: [
      ['↑↓', 'choose'],
      ['Enter or its letter', 'go'],
      ['x', 'remove'],
      ['Esc', 'close'],
    ],
    whenEmpty: 'None yet. Press m to mark a step.',
    items: () =>
      d.session.marks.map((mark) => ({
        line: [piece(mark.name, 'strong'), piece(`  step ${mark.step}`)],
        shortcut: mark.name,
        choose() {
          d.page = undefined;
          d.goTo(mark.step);
        },
        remove: () => d.session.unmark(mark),
      })),
  });
