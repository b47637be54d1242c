// All the student's notebooks as one zip. It needs no Python, so it works when that is stuck.

const ZIP_FOLDER = "my-lessons";

async function downloadAll() {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(await zip(await storedNotebooks("")));
  link.download = `${ZIP_FOLDER}.zip`;
  link.click();
}

// List {name, blob} for each notebook in the browser's storage, in `folder` and below.
// A lesson that the student has never opened is on the server alone, and is left out.
async function storedNotebooks(folder) {
  const { contents } = app.serviceManager;
  const files = [];
  for (const { path, type } of (await contents.get(folder, { content: true })).content) {
    if (type === "directory") files.push(...(await storedNotebooks(path)));
    if (!path.endsWith(".ipynb")) continue;
    const address = await contents.getDownloadUrl(path);
    if (!address.startsWith("blob:")) continue;
    files.push({ name: `${ZIP_FOLDER}/${path}`, blob: await (await fetch(address)).blob() });
    URL.revokeObjectURL(address);
  }
  return files;
}

// A zip is each file after its header, then a directory of the files, then an end record.
async function zip(files) {
  const entries = [];
  const directory = [];
  for (const file of files) {
    const name = new TextEncoder().encode(file.name);
    const { data, checksum } = await deflate(file.blob);
    const facts = new Blob([
      uint16(20), // The version of the format,
      uint16(0x800), // a flag for names in UTF-8,
      uint16(8), // and the method, deflate.
      dosTime(new Date()),
      checksum,
      uint32(data.size),
      uint32(file.blob.size),
      uint16(name.length),
      uint16(0), // There are no extra fields.
    ]);
    const offset = uint32(new Blob(entries).size);
    const noCommentOrAttributes = new Uint8Array(10);
    entries.push("PK\x03\x04", facts, name, data);
    directory.push("PK\x01\x02", uint16(20), facts, noCommentOrAttributes, offset, name);
  }
  const end = [
    "PK\x05\x06",
    uint32(0), // It is all on one disk.
    uint16(files.length),
    uint16(files.length),
    uint32(new Blob(directory).size),
    uint32(new Blob(entries).size),
    uint16(0), // There is no comment.
  ];
  return new Blob([...entries, ...directory, ...end], { type: "application/zip" });
}

// The browser's gzip gives both things that a zip needs. It is 10 bytes of header, the deflated
// data, 4 bytes of CRC-32, and 4 of length.
async function deflate(blob) {
  const gzip = await new Response(blob.stream().pipeThrough(new CompressionStream("gzip"))).blob();
  return { data: gzip.slice(10, -8), checksum: gzip.slice(-8, -4) };
}

function dosTime(now) {
  const time = (now.getHours() << 11) | (now.getMinutes() << 5);
  const date = ((now.getFullYear() - 1980) << 9) | ((now.getMonth() + 1) << 5) | now.getDate();
  return Uint16Array.of(time, date);
}

const uint16 = (number) => Uint16Array.of(number);
const uint32 = (number) => Uint32Array.of(number);
