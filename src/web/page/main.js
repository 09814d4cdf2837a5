// Starts each part of the page. They hear of a change to the program in this order, so the editor
// comes early. The work comes last: it shows the first program, and the others must be listening.
import { catalog } from "./catalog.js";
import { startAnalysis } from "./editor/analysis.js";
import { startBreakpoints } from "./editor/breakpoints.js";
import { startEditor } from "./editor/editor.js";
import { startHelp } from "./editor/help.js";
import { startProblems } from "./editor/problems.js";
import { startFiles } from "./keep/files.js";
import { startRecent } from "./keep/recent.js";
import { startShare } from "./keep/share.js";
import { startWork } from "./keep/work.js";
import { startGenerator } from "./learn/generator.js";
import { startGuide } from "./learn/guide.js";
import { startReference } from "./learn/reference.js";
import { takeVerbatim } from "./program/fields.js";
import { startForm } from "./program/form.js";
import { firstExample, startGallery } from "./program/gallery.js";
import { startInputChoice } from "./program/input-choice.js";
import { startSize } from "./program/size.js";
import { startActivities } from "./run/activity.js";
import { startOutput } from "./run/output.js";
import { startRunner } from "./run/runner.js";
import { startWatch } from "./run/watch.js";
import { startTabs } from "./tabs.js";

for (const field of document.querySelectorAll(".verbatim"))
  if (field instanceof HTMLElement) takeVerbatim(field);

startForm();
startEditor();
startAnalysis();
startProblems();
startHelp();
startBreakpoints();

startGallery();
startInputChoice();
startSize();

startActivities();
startOutput();
startRunner();
startWatch();

startReference();
startGenerator();
startGuide();
startTabs();

startShare();
startFiles();
startRecent();
startWork(firstExample(catalog.languages[0].name));
