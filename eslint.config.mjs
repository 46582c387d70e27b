import js from '@eslint/js';
import { defineConfig, includeIgnoreFile } from 'eslint/config';
import { fileURLToPath } from 'node:url';
import ts from 'typescript-eslint';

/** Imports run one way. A layer may use those on the lines above its own. */
const layers = [
  ['src/kernels'],
  ['src/matrix'],
  ['src/ordering'],
  ['src/krylov'],
  ['src/direct'],
  ['src/precond'],
  ['src/solve', 'src/io'],
  ['src/async', 'compat', 'src/mpi'],
  ['src/cli'],
];

const layerRules = layers.flatMap((peers, depth) =>
  peers.map((folder) => {
    const barred = layers
      .slice(depth)
      .flat()
      .filter((other) => other !== folder)
      .map((other) => other.replace('src/', ''));
    const regex = `^(\\.\\./)+(src/)?(${barred.join('|')})(/|$)`;
    const patterns = [{ regex, message: `${folder} may import only from the layers below it.` }];
    return {
      files: [`${folder}/**/*.ts`],
      rules: barred.length > 0 ? { 'no-restricted-imports': ['error', { patterns }] } : {},
    };
  }),
);

export default defineConfig(
  includeIgnoreFile(fileURLToPath(new URL('.gitignore', import.meta.url))),
  js.configs.recommended,
  ts.configs.recommended,
  {
    files: ['{src,compat,scripts,examples,bench}/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['**/*.{mjs,cjs}'],
    languageOptions: { globals: { URL: 'readonly', process: 'readonly', console: 'readonly' } },
  },
  layerRules,
);
