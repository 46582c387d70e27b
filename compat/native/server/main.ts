/** The process that libsparsef11 starts. It answers calls until the program ends. */
import { finish, nextRequest } from './channel';
import { answer } from './native-call';

// Without a listener, this signal would open Node's debugging port to every user of the machine.
process.on('SIGUSR1', () => {});

for (;;) finish(answer(nextRequest()));
