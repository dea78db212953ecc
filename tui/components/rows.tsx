import { Box, Transform } from 'ink';
import { createContext, type ReactElement, useContext } from 'react';
import type { Line } from '../../machine/core/text.js';
import { Typesetter } from '../text/typesetter.js';

export const TypesetterContext = createContext(new Typesetter({ decoration: 'none', ascii: false }));

/**
 * Lines of an exact width. Ink remembers every text that it has ever measured, so it is given a blank of the right
 * height to measure, and the real lines are put in as it draws.
 */
export function Rows({ lines, width }: { readonly lines: readonly Line[]; readonly width: number }): ReactElement {
  const typesetter = useContext(TypesetterContext);
  return (
    <Box width={width} height={lines.length} flexShrink={0}>
      <Transform transform={(_, row) => typesetter.paint(typesetter.fit(lines[row] ?? [], width))}>
        {lines.map(() => '.').join('\n')}
      </Transform>
    </Box>
  );
}
