import { buildPackage } from '../../scripts/bundle.mjs';

/** Some tests run the built command, so it must match the source. */
export const setup = buildPackage;
