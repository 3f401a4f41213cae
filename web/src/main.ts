// Joins the parts of the page.
import { byId, messageOf } from "./dom";
import { Editor } from "./editor/editor";
import { Actions } from "./views/actions";
import { setUpChip } from "./views/chip";
import { drawTabs, setUpFiles } from "./views/files";
import { setUpFrame } from "./views/frame";
import { notify } from "./views/notice";
import { Opening } from "./views/opening";
import { Problems } from "./views/problems";
import { Results } from "./views/results";
import { setUpSettings } from "./views/settings";
import { setUpSharing } from "./views/share";
import { Store } from "./work/store";
import { checkFiles, withFile } from "./work/work";

const store = new Store(() => {
    notify("The browser cannot keep this work across a reload. Share can save it.");
});
const editor: Editor = new Editor(byId("editor", HTMLElement), {
    onEdit(file) {
        store.update({ work: withFile(store.work, file) });
    },
    onShow(name) {
        drawTabs(store.work, name, (other) => {
            editor.show(other);
        });
    },
    mayHold(name, size) {
        try {
            checkFiles(
                store.work.files.map((file) => ({
                    name: file.name,
                    size: file.name === name ? size : file.content.length,
                })),
            );
            return true;
        } catch (error) {
            notify(`${messageOf(error)} The text is as it was.`);
            return false;
        }
    },
});
editor.follow(store.work);
store.listen((before) => {
    if (before.work !== store.work) editor.follow(store.work);
});

const results = new Results(store, editor);
const actions = new Actions(store, editor, new Problems(store, editor), results);
setUpFrame(store);
setUpFiles(store, editor);
setUpSettings(store);
setUpSharing(store, editor, results);
setUpChip(store);

function begin(): void {
    editor.show(store.work.program);
    void actions.begin();
}

void new Opening(store, begin).followLink().then((hasBegun) => {
    if (!hasBegun) begin();
});
