import { Fault } from '../findings/finding.js';
import type { TransferSource } from '../mapping/source/transfer.js';
import { type Connection, retryIfUnreachable } from './connection.js';
import { exchange } from './http.js';
import type { AnnouncementEntry } from './receipt.js';
import { readSoapReply, type SoapReply } from './soap-reply.js';
import type { SoapRequest } from './soap-request.js';

export interface Announcement {
  name: string;
  request: SoapRequest;
  source: TransferSource['announce'];
  subject: Pick<AnnouncementEntry, 'sha256' | 'uploadedTo' | 'parameters'>;
  previous: AnnouncementEntry | undefined;
  record: (entry: AnnouncementEntry | undefined) => Promise<void>;
}

/** Calls the service at most once: only a connection that never opened is tried again. */
export async function announce(job: Announcement, connection: Connection): Promise<AnnouncementEntry> {
  const { request, source, record } = job;
  const entry: AnnouncementEntry = { ...job.subject, state: 'announcing', time: new Date().toISOString() };

  const { kind, words } = await retryIfUnreachable(connection, async (): Promise<SoapReply> => {
    await record(entry);
    let connected = false;
    try {
      const reply = await exchange(request.endpoint, connection, request, () => {
        connected = true;
      });
      return readSoapReply(reply);
    } catch (error) {
      if (connected) return { kind: 'garbled', words: error instanceof Fault ? `${error.finding.params?.detail}` : '' };
      await record(job.previous);
      throw error;
    }
  });

  entry.reply = words;
  if (kind === 'value' && source.accepted.includes(words)) entry.state = 'accepted';
  if (kind === 'refusal' || (kind === 'value' && source.refused.includes(words))) entry.state = 'refused';
  await record(entry);
  if (entry.state === 'announcing') throw unknownOutcome(job.name, entry);
  if (entry.state === 'refused') {
    throw new Fault({ code: 'service-refused', params: { operation: source.operation, detail: words } });
  }
  return entry;
}

export function unknownOutcome(name: string, { time, reply }: AnnouncementEntry): Fault {
  return new Fault({ code: 'announcement-unknown', params: { name, time, detail: reply || '—' } });
}
