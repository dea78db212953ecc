import { type ReactElement, useContext } from 'react';
import { type Line, type Piece, piece } from '../../machine/core/text.js';
import { inside, type Panel, type Size } from '../screen.js';
import { lineWidth } from '../text/typesetter.js';
import { Rows, TypesetterContext } from './rows.js';

/** The focused pane has a heavier border, which shows without colour. */
export function Bordered({ panel, size }: { readonly panel: Panel; readonly size: Size }): ReactElement {
  const typesetter = useContext(TypesetterContext);
  const { width, height } = inside(size);
  const { title, lines, note, isFocused } = panel;
  const [topLeft, topRight, bottomLeft, bottomRight, across, down] = [...(isFocused ? '┏┓┗┛━┃' : '╭╮╰╯─│')].map(
    (glyph) => piece(glyph, isFocused ? 'rule' : 'faint'),
  ) as [Piece, Piece, Piece, Piece, Piece, Piece];

  const remark = typesetter.set(note ? [piece(` ${note} `, 'faint'), across] : []);
  const footing = lineWidth(remark) <= width ? remark : [];
  const rows: Line[] = [
    [topLeft, ...typesetter.fit([across, piece(` ${title} `, 'strong')], width, across), topRight],
    ...Array.from({ length: height }, (_, row) => [down, ...typesetter.fit(lines[row] ?? [], width), down]),
    [bottomLeft, ...typesetter.fit([], width - lineWidth(footing), across), ...footing, bottomRight],
  ];
  return <Rows lines={rows} width={size.width} />;
}
