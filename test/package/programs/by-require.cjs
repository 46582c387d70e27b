/* eslint @typescript-eslint/no-require-imports: off */
/* global require */
require('./use.cjs')({
  core: require('sparse-f11'),
  nag: require('sparse-f11/nag'),
  io: require('sparse-f11/io'),
});
