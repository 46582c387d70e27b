// The public matrices, which are not ours to keep in the repository.
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';

const FOLDER = join(__dirname, '../../../shared/matrices');

export const hasPublicMatrices = existsSync(FOLDER);
export const publicPath = (name) => join(FOLDER, name);

/** The square ones with values. */
export const PUBLIC_MATRICES = hasPublicMatrices
  ? readdirSync(FOLDER, { recursive: true }).filter((name) =>
      /\.(mtx|rb|[rc][sh]a|[rc]ua)$/.test(name),
    )
  : [];
