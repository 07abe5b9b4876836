import { basename, dirname, join } from 'node:path';
import { Fault, type Reporter } from '../findings/finding.js';
import type { TransferSource } from '../mapping/source/transfer.js';
import { type FtpAddress, parseFtpAddress, parseWsdlAddress } from './address.js';
import { announce, unknownOutcome } from './announce.js';
import { type Connection, type ConnectionSettings, prepareConnection, retryIfUnreachable } from './connection.js';
import { FtpSessions } from './ftp-session.js';
import { hasChanged, type LocalPackage, measurePackage } from './local-package.js';
import { withReceiptLock } from './lock.js';
import { type AnnouncementEntry, type Receipt, readReceipt, type UploadEntry, writeReceipt } from './receipt.js';
import { buildRequest } from './soap-request.js';
import { type Upload, upload } from './upload.js';
import { fillParameters, fillPath, mergeFields, type Parameter } from './values.js';
import { loadWsdl } from './wsdl.js';

/** A package that may be sent, with what its format says of sending. */
export interface Parcel {
  /** A ZIP that has passed validation and holds nothing classified. */
  path: string;
  name: string;
  /** By vocabulary name. */
  fields: Record<string, string>;
  transfer: TransferSource;
}

export interface SendOptions extends ConnectionSettings {
  ftp: string;
  wsdl: string;
  sender: string;
  sourceSystem?: string;
  /** Called only when a login is needed and the address holds no password. */
  password: () => Promise<string>;
  dryRun?: boolean;
  /** Go ahead although the package may have been announced. One that is known to be accepted is never repeated. */
  announceAgain?: boolean;
  /** The folder for receipts; by default the package's own. */
  receipts?: string;
  progress?: (done: number, total: number) => void;
  report: Reporter;
}

/** `planned` is the answer of a dry run. */
type Done = 'now' | 'earlier' | 'planned';

export interface SendResult {
  name: string;
  bytes: number;
  sha256: string;
  receipt: string;
  /** `resumedAt` is the byte at which a broken upload went on. */
  upload: { done: Done; to: string; resumedAt?: number };
  /** The parameters go by the standard's names, whatever the WSDL calls them. `time` is UTC, ISO 8601. */
  announcement: { done: Done; to: string; operation: string; parameters: Parameter[]; time?: string; reply?: string };
}

/** One parcel on its way to one server and one service. */
interface Delivery {
  parcel: Parcel;
  options: SendOptions;
  connection: Connection;
  local: LocalPackage;
  ftp: FtpAddress;
  wsdl: URL;
  remotePath: string;
  /** Keys in the receipt. They leave out what can differ for one destination: the scheme and the query. */
  uploadKey: string;
  serviceKey: string;
  plan: SendResult;
}

/** Uploads a package and announces it, doing only what its receipt does not show as done. */
export async function sendPackage(parcel: Parcel, options: SendOptions): Promise<SendResult> {
  const delivery = await planDelivery(parcel, options);
  const proceed = async (): Promise<SendResult> => {
    const { plan, local, uploadKey } = delivery;
    const receipt = await readReceipt(plan.receipt);
    const accepted = acceptedEarlier(delivery, receipt);
    if (accepted) return completed(plan, { done: 'earlier', to: accepted.uploadedTo }, 'earlier', accepted);
    if (!options.dryRun) return deliver(delivery, receipt);
    const entry = receipt.uploads[uploadKey];
    const uploaded = entry?.state === 'uploaded' && entry.sha256 === local.sha256;
    return uploaded ? { ...plan, upload: { ...plan.upload, done: 'earlier' } } : plan;
  };
  return options.dryRun ? proceed() : withReceiptLock(delivery.plan.receipt, proceed);
}

async function planDelivery(parcel: Parcel, options: SendOptions): Promise<Delivery> {
  const { name, transfer } = parcel;
  const { sender, sourceSystem } = options;
  const ftp = parseFtpAddress(options.ftp);
  const wsdl = parseWsdlAddress(options.wsdl);
  const connection = await prepareConnection(options);
  const local = await measurePackage(parcel.path, options.signal);

  const kilobytes = String(Math.ceil(local.bytes / 1024));
  const values = { ...mergeFields(name, parcel.fields, transfer), name, sender, sourceSystem, kilobytes };
  const remotePath = fillPath(transfer.path, values);
  const parameters = fillParameters(transfer.announce, { ...values, path: remotePath });
  const plan: SendResult = {
    name,
    bytes: local.bytes,
    sha256: local.sha256,
    receipt: join(options.receipts ?? dirname(parcel.path), `${basename(parcel.path)}.receipt.json`),
    upload: { done: 'planned', to: `${ftp.label}${remotePath}` },
    announcement: { done: 'planned', to: wsdl.href, operation: transfer.announce.operation, parameters },
  };
  const uploadKey = plan.upload.to.replace(/^ftps?:\/\//, '');
  const serviceKey = `${wsdl.host}${wsdl.pathname}`;
  return { parcel, options, connection, local, ftp, wsdl, remotePath, uploadKey, serviceKey, plan };
}

/** Throws when the receipt forbids going on. */
function acceptedEarlier(delivery: Delivery, receipt: Receipt): AnnouncementEntry | undefined {
  const { parcel, options, local, serviceKey } = delivery;
  const entry = receipt.announcements[serviceKey];
  if (entry?.state === 'announcing' && !options.announceAgain) throw unknownOutcome(parcel.name, entry);
  if (entry?.state !== 'accepted') return undefined;
  if (entry.sha256 === local.sha256) return entry;
  throw new Fault({ code: 'send-name-used', params: { name: parcel.name, time: entry.time } });
}

async function deliver(delivery: Delivery, receipt: Receipt): Promise<SendResult> {
  const { parcel, options, connection, local, serviceKey, plan } = delivery;
  const { service, announce: source } = parcel.transfer;
  const { operation, parameters } = plan.announcement;
  // Before the upload, so that a wrong address costs seconds and leaves nothing on the server.
  const description = await loadWsdl(delivery.wsdl, connection);
  const request = buildRequest(description, { service, operation, parameters }, options.report);

  const uploaded = await uploadOnce(delivery, receipt);

  const record = (entry: AnnouncementEntry | undefined): Promise<void> => {
    receipt.announcements[serviceKey] = entry;
    return writeReceipt(plan.receipt, receipt);
  };
  const subject = { sha256: local.sha256, uploadedTo: uploaded.to, parameters };
  const previous = receipt.announcements[serviceKey];
  const accepted = await announce({ name: parcel.name, request, source, subject, previous, record }, connection);
  return completed(plan, uploaded, 'now', accepted);
}

async function uploadOnce(delivery: Delivery, receipt: Receipt): Promise<SendResult['upload']> {
  const { options, connection, local, ftp, remotePath, uploadKey, plan } = delivery;
  const { progress, report } = options;
  let transmitted = false;
  const record = (entry: UploadEntry | undefined): Promise<void> => {
    transmitted ||= entry?.state !== 'uploaded';
    receipt.uploads[uploadKey] = entry;
    return writeReceipt(plan.receipt, receipt);
  };
  const entry = (): UploadEntry | undefined => receipt.uploads[uploadKey];
  const replace = Boolean(options.announceAgain);
  const job: Upload = { local, remotePath, entry, record, replace, passive: ['EPSV', 'PASV'], progress, report };
  const sessions = new FtpSessions(ftp, ftp.password ?? (await options.password()), connection, report);
  const start = await retryIfUnreachable(connection, () => sessions.run((client) => upload(client, job)));

  if (await hasChanged(local)) {
    // The remote file is ours to replace, but matches no digest.
    await record({ sha256: '', state: 'uploading' });
    throw new Fault({ code: 'send-package-changed', params: { file: local.path } });
  }
  const resumed = start > 0 && start < local.bytes;
  return { done: transmitted ? 'now' : 'earlier', to: plan.upload.to, ...(resumed && { resumedAt: start }) };
}

function completed(plan: SendResult, upload: SendResult['upload'], done: Done, entry: AnnouncementEntry): SendResult {
  const { parameters, time, reply } = entry;
  return { ...plan, upload, announcement: { ...plan.announcement, done, parameters, time, reply } };
}
