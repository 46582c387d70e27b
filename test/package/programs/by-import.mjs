import { solve, solveAsync, SparseMatrix } from 'sparse-f11';
import { readMatrix } from 'sparse-f11/io';
import { f11def, ref } from 'sparse-f11/nag';
import use from './use.cjs';

await use({ core: { solve, solveAsync, SparseMatrix }, nag: { f11def, ref }, io: { readMatrix } });
