// The byte count. The language is asked, as 7 also has a packed size.
import { byId } from "../dom.js";
import { counted } from "../text.js";
import { keepSurveying, survey } from "./survey.js";

/**
 * The sizes that --stats would report: the plain one, and then any others.
 * @param {Program} program
 */
export async function measure(program) {
  let lines = `size: ${new TextEncoder().encode(program.code).length}`;
  for (const report of await survey("measure", program))
    if (report.type === "size") lines = report.lines;
  const rows = [...lines.matchAll(/^(.*size): (\d+)/gm)];
  return rows.map(([, name, bytes]) => ({ name, bytes: Number(bytes) }));
}

export function startSize() {
  keepSurveying(async (program) => {
    const [plain, ...others] = await measure(program);
    byId("size", HTMLSpanElement).textContent = [
      counted(plain.bytes, "byte"),
      ...others.map(({ name, bytes }) => `${name} ${counted(bytes, "byte")}`),
    ].join(" · ");
  });
}
