// For Emscripten's linker: each function of report.h calls the one of its name in worker/wasm.js.
/* global mergeInto, LibraryManager */
const REPORTERS = "begin send number numbers truth utf8 open_object open_list close stream";
for (const name of REPORTERS.split(" ")) {
  const forward = new Function("a", "b", "c", `Module["report"]["${name}"](a, b, c);`);
  mergeInto(LibraryManager.library, { [`report_${name}`]: forward });
}
