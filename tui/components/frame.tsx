import { Box } from 'ink';
import type { ReactElement } from 'react';
import type { Panel, Region, Screen } from '../screen.js';
import type { Typesetter } from '../text/typesetter.js';
import { Bordered } from './bordered.js';
import { Rows, TypesetterContext } from './rows.js';

interface FrameProps {
  readonly screen: Screen;
  readonly width: number;
  readonly typesetter: Typesetter;
}

export function Frame({ screen: { header, body, footer }, width, typesetter }: FrameProps): ReactElement {
  return (
    <TypesetterContext value={typesetter}>
      <Box flexDirection="column">
        <Rows lines={header} width={width} />
        {body && <Area region={body} />}
        <Rows lines={footer} width={width} />
      </Box>
    </TypesetterContext>
  );
}

function Area({ region }: { readonly region: Region<Panel> }): ReactElement {
  if ('leaf' in region) return <Bordered panel={region.leaf} size={region} />;
  return (
    <Box flexDirection={region.direction} flexShrink={0}>
      {region.parts.map((part, index) => (
        <Area key={index} region={part} />
      ))}
    </Box>
  );
}
