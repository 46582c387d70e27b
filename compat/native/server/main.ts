/** The process that libsparsef11 starts. It answers calls until the program ends. */
import { PROTOCOL } from '../protocol';
import { finish, nextRequest } from './channel';
import { answer } from './native-call';

// Each side would otherwise wait for the other.
if (process.argv[2] !== PROTOCOL) process.exit(1);

// The server ends with the program, which may outlive a signal that a container or a batch system
// sends to all its processes. SIGUSR1 would also open Node's debugging port to every user.
for (const signal of ['SIGHUP', 'SIGINT', 'SIGQUIT', 'SIGTERM', 'SIGUSR1', 'SIGUSR2']) {
  process.on(signal, () => {});
}

for (;;) finish(answer(nextRequest()));
