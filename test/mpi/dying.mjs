// Loaded before the command. It kills rank 1 as that sends a message of FATAL_LENGTH numbers.
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const koffi = require('koffi');

if ((process.env.OMPI_COMM_WORLD_RANK ?? process.env.PMI_RANK) === '1') {
  const load = (...args) => {
    const library = koffi.load(...args);
    const func = (name, ...types) => {
      const routine = library.func(name, ...types);
      return (...args) =>
        name === 'MPI_Isend' && args[1] === Number(process.env.FATAL_LENGTH)
          ? process.kill(process.pid, 'SIGKILL')
          : routine(...args);
    };
    return { func, symbol: (...args) => library.symbol(...args) };
  };
  require.cache[require.resolve('koffi')].exports = { load, sizeof: koffi.sizeof };
}
