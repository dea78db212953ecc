/** What a front end uses: the store, the types of its host and its state, and the views. */
export type { Gesture } from './controls/pointer.js';
export { Debugger } from './debugger.js';
export type { Example, Files, Host, Opened, SourceFile } from './host.js';
export type { Hints, PaneName, State, ViewName } from './state.js';
export { headerOf, hintsOf, messageOf, promptOf, timelineBar } from './views/chrome.js';
export { listingOf, panesOf } from './views/index.js';
export type { Room } from './views/listing.js';
export { latestOutput } from './views/output.js';
export { type Sheet, type SheetRow, sheetOf } from './views/sheet.js';
export { sourceWidth } from './views/source.js';
