import type { IHttpClient, WSDL } from 'soap';
import { Fault } from '../findings/finding.js';
import { type Connection, quote, retryIfUnreachable } from './connection.js';
import { exchange } from './http.js';
import { elementsOf, type XmlNode } from './xml-tree.js';

export interface ServiceDescription {
  url: URL;
  /** Messages and their types, as the soap package models them. */
  model: WSDL;
  /** The elements of every document, for what that model drops: a binding's SOAP version and namespace. */
  elements: XmlNode[];
  /** Imports that were left out because they are on another host. */
  unfetched: string[];
}

const MOST_DOCUMENTS = 50;
const EMPTY_SCHEMA =
  '<?xml version="1.0"?><schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:unfetched"/>';

/** Reads a WSDL and its imports from the host that the user named, and from nowhere else. */
export async function loadWsdl(url: URL, connection: Connection): Promise<ServiceDescription> {
  const elements: XmlNode[] = [];
  const unfetched: string[] = [];
  let documents = 0;

  async function fetchDocument(address: string): Promise<string> {
    if (++documents > MOST_DOCUMENTS) throw unusable(address, `> ${MOST_DOCUMENTS} imports`);
    const { status, text } = await retryIfUnreachable(connection, () => exchange(new URL(address), connection));
    const found = elementsOf(text);
    if (status !== 200 || !/^(definitions|schema)$/.test(found[0]?.name ?? '')) {
      throw unusable(address, `HTTP ${status} ${text.slice(0, 120)}`);
    }
    for (const element of found) elements.push(element);
    return text;
  }

  function overrideImportLocation(location: string): string {
    const imported = new URL(location, url);
    if (imported.origin === url.origin) return imported.href;
    // JAX-WS and CXF publish their own parts (`?xsd=1`) under the server's internal name.
    if (imported.pathname === url.pathname) return `${url.origin}${imported.pathname}${imported.search}`;
    unfetched.push(location);
    return EMPTY_SCHEMA;
  }

  const httpClient = {
    request: (address, _body, done) => {
      fetchDocument(address).then((text) => done(undefined, { status: 200 }, text), done);
    },
  } as IHttpClient;

  // Loaded on demand: it takes longer to load than most other commands take to run.
  const { createClientAsync } = await import('soap');
  try {
    const options = { httpClient, disableCache: true, wsdl_options: { overrideImportLocation } };
    const { wsdl: model } = await createClientAsync(url.href, options);
    return { url, model, elements, unfetched };
  } catch (error) {
    connection.signal?.throwIfAborted();
    if (error instanceof Fault) throw error;
    throw foreignImportFault(unfetched) ?? unusable(url.href, error);
  }
}

export function foreignImportFault([value]: readonly string[]): Fault | undefined {
  return value === undefined ? undefined : new Fault({ code: 'wsdl-foreign-import', value: quote(value) });
}

function unusable(server: string, cause: unknown): Fault {
  return new Fault({ code: 'wsdl-unusable', params: { server, detail: quote(cause) } });
}
