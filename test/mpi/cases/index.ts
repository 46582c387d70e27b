import './assembly';
import './methods';
import './blocks';
import './multigrid';
import './choice';
import './prepared';
import './faults';
import './partition';

export { cases } from './define';
