/** Writes the TypeScript faces of the NAG routines, and their reference, from compat/description. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { constantsModule, routinesModule } from './routines/faces';
import { referencePage } from './routines/reference';

const outputs = {
  'compat/constants.generated.ts': constantsModule(),
  'compat/routines.generated.ts': routinesModule(),
  'docs/routines.md': referencePage(),
};

for (const [path, text] of Object.entries(outputs))
  writeFileSync(join(__dirname, '..', path), text);
