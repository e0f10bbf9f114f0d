// Joins the parts of the page.

import { byId, fill, part } from "./dom";
import { Editor } from "./editor/editor";
import { compileModule } from "./engine/module";
import { Runs } from "./engine/runs";
import { Services } from "./engine/services";
import { LanguagePane } from "./language/pane";
import { download } from "./shell/export";
import { FilesPane } from "./shell/files";
import { showHelp } from "./shell/help";
import { setUpLibrary } from "./shell/library";
import { announce, warn } from "./shell/notices";
import { openLink, setUpSharing } from "./shell/sharing";
import { Status } from "./shell/status";
import { setUpTabs, showPane } from "./shell/tabs";
import { setUpTheme } from "./shell/theme";
import { openViewer } from "./shell/viewer";
import { Workspace } from "./store/workspace";
import "./styles/index.css";

/** A screen reader hears the cursor's line once the typing has paused. */
const SPOKEN_AFTER_MS = 900;

const module = compileModule();
const runs = new Runs(module);
const services = new Services(module);
const status = new Status(() => runs.stop(), run);
const name = byId("name", HTMLInputElement);
let speaker = 0;
let isLoaded = false;

const workspace: Workspace = new Workspace({
  opened() {
    editor.open(workspace.script.text);
    language.reset();
    this.renamed();
    this.filesChanged();
  },
  rewritten: () => editor.rewrite(workspace.script.text),
  renamed() {
    name.value = workspace.script.name;
    document.title = `${name.value} · kq playground`;
  },
  filesChanged() {
    services.files = workspace.files;
    files.showAdded();
    run();
  },
  unkept() {
    const act = (): void => download(`${workspace.script.name}.kq`, workspace.script.text);
    const said = "This browser will not store your work: its storage is full or switched off.";
    warn(said, { label: "Download the script", act });
  },
});

const editor: Editor = new Editor(part("editor"), services, {
  edited(text) {
    run();
    workspace.edit(text);
  },
  moved() {
    language.moved();
    speakSoon();
  },
  signature: (signature) => status.signature(signature),
  runAgain: run,
  tryWord(word, offset) {
    editor.moveTo(offset);
    showPane("language");
    language.tryWord(word);
  },
  open: openViewer,
  download: (file) => files.download(file),
});

const language = new LanguagePane(editor);

const files = new FilesPane(workspace, (file) => {
  void services.ask("reading", file).then((statement) => {
    showPane("language");
    showPane("script");
    if (statement) editor.append(statement);
  });
});

function run(): void {
  if (!isLoaded) return;
  for (const shown of [editor, status, files]) shown.runStarted();
  language.outdate();
  runs.start(
    { text: editor.text, files: workspace.files, megabytes: status.megabytes },
    {
      news(news) {
        if ("fraction" in news) status.progress(news);
        else if ("bytes" in news) files.wrote(news.name, news.bytes);
        else {
          editor.report(news.reports);
          status.report(news.reports, (offset) => editor.lineAt(offset));
        }
      },
      ended(ending) {
        for (const shown of [editor, status, files]) shown.runEnded(ending);
        if (ending.how === "finished") speakSoon();
        else announce(part("state").textContent);
      },
      ready: (engine) => language.follow(engine),
    },
  );
}

function speakSoon(): void {
  clearTimeout(speaker);
  speaker = window.setTimeout(() => announce(editor.spoken()), SPOKEN_AFTER_MS);
}

module.then(
  () => {
    isLoaded = true;
    run();
  },
  (error: unknown) => {
    const reason = error instanceof Error ? error.message : String(error);
    warn(`kq could not be loaded: ${reason}.`, { label: "Reload", act: () => location.reload() });
    for (const id of ["summary", "state"]) fill(part(id), "kq could not be loaded.");
  },
);

name.onchange = () => workspace.rename(name.value.trim() || workspace.script.name);
addEventListener("keydown", ({ key, defaultPrevented }) => {
  if (key === "Escape" && !defaultPrevented && !document.querySelector("dialog[open]")) runs.stop();
});
addEventListener("beforeunload", (event) => {
  if (!workspace.isKept) event.preventDefault();
});
setUpTheme();
setUpTabs();
setUpLibrary(workspace);
setUpSharing(workspace);
if (!(await openLink(workspace))) await workspace.resume();

const help = await services.ask("help");
if (help) {
  showHelp(help, (topic, script) => {
    showPane("script");
    void workspace.openText(topic, script);
  });
}
