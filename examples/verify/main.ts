// `npm run verify`: checks every example program against NAG's published figures.
import { published } from './figures';
import * as programs from './programs';
import { verify } from './verify';

const { passed, report } = verify(published, programs);
console.log(report);
if (!passed) process.exitCode = 1;
