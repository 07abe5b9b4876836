// Writes the benchmark's rows with dbffile. It reads no XML and checks nothing.
import { DBFFile } from 'dbffile';
import { dbfColumns, rows } from '../data.js';

const [path, count] = process.argv.slice(2);
const fields = (await dbfColumns()).map(({ name, length }) => ({ name, type: 'C', size: length }));
const table = await DBFFile.create(path, fields, { encoding: 'gbk' });
let batch = [];
for (const row of rows(Number(count))) {
  if (batch.push(row) < 5000) continue;
  await table.appendRecords(batch);
  batch = [];
}
await table.appendRecords(batch);
