import { native } from '../native/section';
import { bandwidth } from './bandwidth';
import { compare } from './compare';
import { crowding } from './crowding';
import { huge } from './huge';
import { pivoting } from './pivoting';
import { endurance, warm } from './repeated';
import { reverse } from './reverse';
import { scaling } from './scaling';
import type { Section } from './section';
import { sweep } from './sweep';

/** Every section, under its name on the command line, in the order of the report. */
export const sections: Record<string, Section> = {
  compare,
  pivoting,
  bandwidth,
  reverse,
  native,
  scaling,
  crowding,
  warm,
  endurance,
  sweep,
  huge,
};
