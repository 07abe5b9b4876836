/** A page of a web archive, still in its own encoding. */
interface Page {
  bytes: Buffer;
  charset: string | undefined;
}

const BLANK_LINE = /\r?\n\r?\n/;

export function isWebArchive(head: string): boolean {
  return /^[\w-]+:/.test(head) && /^MIME-Version:/im.test(head);
}

function pageOf(part: string): Page[] {
  const at = part.search(BLANK_LINE);
  const headers = part.slice(0, at);
  if (at < 0 || !/^Content-Type:\s*text\/html/im.test(headers) || /tabstrip\.htm/.test(headers)) return [];
  let body = part.slice(at).trimStart();
  if (/^Content-Transfer-Encoding:\s*base64/im.test(headers)) body = Buffer.from(body, 'base64').toString('latin1');
  if (/^Content-Transfer-Encoding:\s*quoted-printable/im.test(headers)) {
    body = body.replace(/=(?:\r?\n|([\dA-F]{2}))/gi, (_, hex) =>
      hex ? String.fromCharCode(Number.parseInt(hex, 16)) : '',
    );
  }
  // Excel adds a page of frames and one of tabs to those of the sheets.
  if (!/<table/i.test(body) || /<frameset/i.test(body)) return [];
  return [{ bytes: Buffer.from(body, 'latin1'), charset: /charset="?([\w-]+)/i.exec(headers)?.[1] }];
}

/** The pages with tables in an MHTML file, which Excel calls a single-file web page. */
export function webArchivePages(bytes: Buffer): Page[] {
  const text = bytes.toString('latin1');
  const boundary = /boundary=(?:"([^"]+)"|([^\s;]+))/i.exec(text.slice(0, text.search(BLANK_LINE)));
  const mark = boundary && `--${boundary[1] ?? boundary[2]}`;
  if (mark && !text.includes(`${mark}--`)) throw new Error('the web archive is cut short');
  const pages = (mark ? text.split(mark) : [text]).flatMap(pageOf);
  if (!pages.length) throw new Error('the web archive holds no table');
  return pages;
}
