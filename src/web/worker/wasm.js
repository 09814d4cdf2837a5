// The JavaScript half of the bridge. The worker uses it, and so does the bundler.

const utf8Decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/**
 * The functions of bridge/report.h. A string arrives as its address in the C's memory.
 * @param {() => Uint8Array} memory A function, as the array is replaced when the memory grows.
 * @param {(report: BridgeReport) => void} send
 */
function makeReporter(memory, send) {
  /** @type {any[]} The report, and then each object or list that is open within it. */
  let open = [];

  /** @type {(address: number, length: number) => Uint8Array} */
  const bytesAt = (address, length) => memory().slice(address, address + length);
  /** @type {(address: number) => string} */
  const stringAt = (address) =>
    utf8Decoder.decode(bytesAt(address, memory().indexOf(0, address) - address));

  /** @type {<T>(key: number, value: T) => T} */
  const add = (key, value) => {
    const inner = open.at(-1);
    inner[key ? stringAt(key) : inner.length] = value;
    return value;
  };

  /** @type {Record<string, (a: number, b: number, c: number) => unknown>} */
  const functions = {
    begin: (type) => (open = [{ type: stringAt(type) }]),
    send: () => send(open[0]),
    number: add,
    numbers: (key, address, count) => add(key, new Uint32Array(bytesAt(address, 4 * count).buffer)),
    truth: (key, truth) => add(key, truth !== 0),
    utf8: (key, address, length) => add(key, utf8Decoder.decode(bytesAt(address, length))),
    open_object: (key) => open.push(add(key, {})),
    open_list: (key) => open.push(add(key, [])),
    close: () => open.pop(),
    stream: (name, address, length) =>
      send({
        type: stringAt(name) === "output" ? "output" : "messages",
        bytes: bytesAt(address, length),
      }),
  };
  return functions;
}

/**
 * @param {Emscripten} c
 * @param {Job} job
 */
function callBridge(
  c,
  { task, lang, code, input, options, breakpoints = [], first = 0, count = 0 },
) {
  if (task === "describe") return c._bridge_describe();

  /** @type {number[]} */
  const blocks = [];
  /** @type {(data: string | Uint8Array) => [address: number, length: number]} */
  const copy = (data) => {
    const bytes = typeof data === "string" ? new TextEncoder().encode(data) : data;
    const address = c._malloc(bytes.length + 1);
    if (!address) throw new Error("out of memory");
    c.HEAPU8.set(bytes, address);
    c.HEAPU8[address + bytes.length] = 0;
    blocks.push(address);
    return [address, bytes.length];
  };
  const spans = Uint32Array.from(breakpoints.flatMap(({ start, end }) => [start, end]));
  const watching = [copy(new Uint8Array(spans.buffer))[0], breakpoints.length, first, count];

  const esorun = c._esorun_new(copy(lang)[0]);
  if (!esorun) throw new Error("out of memory");
  for (const [name, value] of Object.entries(options))
    c._esorun_set(esorun, copy(name)[0], value === true ? 0 : copy(value)[0]);
  // Each function of the bridge takes as many of these as it needs.
  c[`_bridge_${task}`](esorun, ...copy(code), ...copy(input), ...watching);
  c._esorun_free(esorun);
  for (const block of blocks) c._free(block);
}

/**
 * @param {EmscriptenFactory} factory
 * @param {BufferSource} binary
 * @param {(report: BridgeReport) => void} send
 * @returns {Promise<(job: Job) => void>} Does a job, and sends its reports.
 */
export async function loadEsorun(factory, binary, send) {
  const report = makeReporter(() => c.HEAPU8, send);
  const c = await factory({ wasmBinary: binary, report });
  return (job) => callBridge(c, job);
}
