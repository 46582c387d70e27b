import { choices } from './choices';
import { compare } from './compare';
import { command } from './command';
import { crowding } from './crowding';
import { unaided } from './default';
import { direct } from './direct';
import { huge } from './huge';
import { mpi } from './mpi';
import { orderings } from './orderings';
import { relinkedCall, relinkedLoop } from './relinked';
import { endurance, warm } from './repeated';
import type { Section } from './section';
import { sweep } from './sweep';

/** Every section, under its name on the command line, in the order of the report. */
export const sections: Record<string, Section> = {
  compare,
  default: unaided,
  direct,
  orderings,
  mpi,
  command,
  choices,
  'relinked-loop': relinkedLoop,
  'relinked-call': relinkedCall,
  crowding,
  warm,
  endurance,
  sweep,
  huge,
};
