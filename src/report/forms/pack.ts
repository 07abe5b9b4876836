import { type Document, Packer } from 'docx';

/** Replaces the docx package's own properties, which hold the time of the clock. */
const UNDATED_PROPERTIES = {
  path: 'docProps/core.xml',
  data:
    '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>' +
    '<cp:coreProperties xmlns:cp="http://schemas.openxmlformats.org/package/2006/metadata/core-properties"/>',
};

/** 1980-01-01 00:00, the earliest time that ZIP can hold. */
const DOS_EPOCH = 0x0021_0000;
const END_RECORD_BYTES = 22;
const DIRECTORY_ENTRY_BYTES = 46;

/** The same document always gives the same bytes. */
export async function packReproducibly(document: Document): Promise<Buffer> {
  const zip = await Packer.toBuffer(document, false, [UNDATED_PROPERTIES]);
  // The docx package has no option for the times of its ZIP entries. Offsets: APPNOTE 4.3.7, 4.3.12 and 4.3.16.
  const end = zip.length - END_RECORD_BYTES;
  let entry = zip.readUInt32LE(end + 16);
  for (let left = zip.readUInt16LE(end + 10); left > 0; left--) {
    zip.writeUInt32LE(DOS_EPOCH, entry + 12);
    zip.writeUInt32LE(DOS_EPOCH, zip.readUInt32LE(entry + 42) + 10);
    const variable = zip.readUInt16LE(entry + 28) + zip.readUInt16LE(entry + 30) + zip.readUInt16LE(entry + 32);
    entry += DIRECTORY_ENTRY_BYTES + variable;
  }
  return zip;
}
