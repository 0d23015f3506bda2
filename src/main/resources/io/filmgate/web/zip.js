// Packs files into a ZIP without compression, so that several go to the gateway as one job. It never holds them in memory.

const CRC_TABLE = Uint32Array.from({ length: 256 }, (_, byte) => {
  let value = byte;
  for (let bit = 0; bit < 8; bit++) value = value & 1 ? 0xEDB88320 ^ value >>> 1 : value >>> 1;
  return value;
});

const [VERSION, UTF8_NAMES, STORED, DAY_ONE] = [20, 0x800, 0, 0x21];

const short = number => Uint8Array.of(number, number >>> 8);
const long = number => Uint8Array.of(number, number >>> 8, number >>> 16, number >>> 24);

async function checksum(file) {
  const reader = file.stream().getReader();
  let crc = ~0;
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    const bytes = part.value;
    for (let at = 0; at < bytes.length; at++) crc = CRC_TABLE[(crc ^ bytes[at]) & 0xFF] ^ crc >>> 8;
  }
  return ~crc;
}

/** Each entry is a path and a file. They must be fewer than 65,536, and under 4 GB together. */
export async function zip(entries) {
  const content = [];
  const directory = [];
  let offset = 0;
  for (const [path, file] of entries) {
    const name = new TextEncoder().encode(path);
    const fields = [
      ...[VERSION, UTF8_NAMES, STORED, 0, DAY_ONE].map(short), ...[await checksum(file), file.size, file.size].map(long), short(name.length), short(0),
    ];
    const local = new Blob([long(0x04034B50), ...fields, name, file]);
    content.push(local);
    directory.push(long(0x02014B50), short(VERSION), ...fields, ...[0, 0, 0].map(short), long(0), long(offset), name);
    offset += local.size;
  }
  const listing = new Blob(directory);
  return new Blob([...content, listing,
    long(0x06054B50), ...[0, 0, entries.length, entries.length].map(short), long(listing.size), long(offset), short(0)]);
}
