import { buildPackage } from './bundle.mjs';

await buildPackage();
