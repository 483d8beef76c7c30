// Writes a zip of stored files, so that the service has one kind of upload to guard.

const table = Uint32Array.from({ length: 256 }, (_, byte) => {
  for (let bit = 0; bit < 8; bit++) byte = byte & 1 ? 0xedb88320 ^ (byte >>> 1) : byte >>> 1;
  return byte;
});

function checksum(bytes) {
  let sum = -1;
  for (let i = 0; i < bytes.length; i++) sum = table[(sum ^ bytes[i]) & 255] ^ (sum >>> 8);
  return ~sum >>> 0;
}

const short = value => new Uint8Array([value & 255, (value >>> 8) & 255]);
const long = value => new Uint8Array([...short(value), ...short(value >>> 16)]);

export async function zip(files) {
  const parts = [], directory = [];
  let offset = 0;
  for (const file of files) {
    const name = new TextEncoder().encode(file.name), bytes = new Uint8Array(await file.arrayBuffer().catch(() => { throw new Error(`${file.name} has changed or moved since it was dropped, or is a folder. Drop the file again.`); }));

    // Version 2.0, names in UTF-8, stored, on 1 January 1980.
    const header = [short(20), short(0x800), short(0), short(0), short(33), long(checksum(bytes)), long(bytes.length), long(bytes.length), short(name.length), short(0)];
    parts.push(long(0x04034b50), ...header, name, bytes);
    directory.push(long(0x02014b50), short(20), ...header, short(0), short(0), short(0), long(0), long(offset), name);
    offset += 30 + name.length + bytes.length;
  }
  const end = [long(0x06054b50), long(0), short(files.length), short(files.length), long(new Blob(directory).size), long(offset), short(0)];
  return new Blob([...parts, ...directory, ...end], { type: "application/zip" });
}
