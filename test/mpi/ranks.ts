// The program of every rank: ranks FOLDER CASE... It leaves its reports in the folder.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { serialize } from 'node:v8';
import { connect } from '../../src/mpi';
import { cases } from './cases';

const world = connect();
const [folder, ...names] = process.argv.slice(2);
const reports = names.map((name) => [name, cases[name].run(world)]);
writeFileSync(join(folder, `${world.rank}`), serialize(Object.fromEntries(reports)));
world.close();
