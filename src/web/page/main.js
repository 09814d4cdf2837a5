// Starts each part of the page. The address comes last: it shows the first program, and the others
// must be listening by then.
import { startActivities } from "./activity.js";
import { startAddress } from "./address.js";
import { takeVerbatim } from "./editor.js";
import { startForm } from "./form.js";
import { firstExample, startGallery } from "./gallery.js";
import { startGenerator } from "./generator.js";
import { startOutput } from "./output.js";
import { startReference } from "./reference.js";
import { startRunner } from "./runner.js";
import { startShare } from "./share.js";
import { startSize } from "./size.js";
import { startTabs } from "./tabs.js";
import { startWatch } from "./watch.js";
import { catalog } from "./catalog.js";

for (const field of document.querySelectorAll(".verbatim"))
  if (field instanceof HTMLElement) takeVerbatim(field);

startForm();
startActivities();
startGallery();
startOutput();
startRunner();
startWatch();
startSize();
startShare();
startReference();
startGenerator();
startTabs();
startAddress(firstExample(catalog.languages[0].name));
