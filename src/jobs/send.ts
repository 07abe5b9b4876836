import { Fault } from '../findings/finding.js';
import { loadRegistry } from '../mapping/registry.js';
import type { Report } from '../report/report.js';
import type { Parcel } from '../transfer/send.js';
import type { ReadingOptions } from './options.js';
import { validate } from './validate/validate.js';

/** A package that may be sent, or why it may not. Nothing that fails validation or is classified leaves. */
export async function clearForSending(
  path: string,
  options: ReadingOptions,
): Promise<{ report: Report; parcel: Parcel | Fault }> {
  const report = await validate(path, options);
  const source = { file: path };
  const [found, other] = report.packages;
  const transfer = found && (await loadRegistry(options.mappings)).format(found.format).source.transfer;
  const alone =
    !other && report.records.read === found?.records && !report.counts.some(({ code }) => code === 'input.skipped');
  if (!found || !transfer || !alone || !/\.zip$/i.test(path)) throw new Fault({ code: 'send.not-sendable', source });
  if (found.classified)
    return { report, parcel: new Fault({ code: 'send.classified', params: { count: found.classified }, source }) };
  if (!report.ok)
    return { report, parcel: new Fault({ code: 'send.invalid', params: { count: report.totals.errors }, source }) };
  const fields = Object.entries(found.fields).map(([name, values]) => [name, values[0] as string]);
  return { report, parcel: { path, name: found.name as string, fields: Object.fromEntries(fields), transfer } };
}
