import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { App } from './components/app.js';
import { Workbench } from './workbench.js';

const bench = new Workbench(JSON.parse(document.getElementById('data')?.textContent ?? ''));

// Drawn at once, so that the first key finds the page ready.
flushSync(() => createRoot(document.getElementById('root') as HTMLElement).render(<App bench={bench} />));
