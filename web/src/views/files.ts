// The tabs of the files, and adding, renaming and removing one.
import { button, byId, element, messageOf } from "../dom";
import type { Editor } from "../editor/editor";
import type { Store } from "../work/store";
import { checked, unusedName, withFile, withNewName, withoutFile, type Work } from "../work/work";
import { notify } from "./notice";

/** It leaves the tabs alone if they are right, so that none loses the focus. */
export function drawTabs(work: Work, shown: string, show: (name: string) => void): void {
    const tabs = byId("tabs", HTMLElement);
    const roleOf = (name: string): string =>
        name === work.program
            ? work.files.length > 1
                ? "main"
                : ""
            : name === work.contract
              ? "contract"
              : "";
    const wanted = JSON.stringify(work.files.map(({ name }) => [name, roleOf(name)]));
    if (tabs.dataset.drawn !== wanted) {
        tabs.dataset.drawn = wanted;
        tabs.replaceChildren(
            ...work.files.map(({ name }) => {
                const tab = button(name, () => show(name));
                if (roleOf(name)) tab.append(element("small", {}, ` ${roleOf(name)}`));
                return tab;
            }),
        );
    }
    work.files.forEach(({ name }, i) =>
        tabs.children[i]?.setAttribute("aria-pressed", String(name === shown)),
    );
    byId("remove", HTMLButtonElement).disabled = work.files.length < 2;
    byId("read-only", HTMLElement).hidden =
        typeof work.files.find(({ name }) => name === shown)?.content !== "object";
}

export function setUpFiles(store: Store, editor: Editor): void {
    function withName(question: string, offered: string, change: (name: string) => Work): void {
        const name = prompt(question, offered)?.trim();
        if (!name) return;
        try {
            store.update({ work: checked(change(name)) });
            editor.show(name);
            editor.focus();
        } catch (error) {
            notify(messageOf(error));
        }
    }

    byId("add", HTMLButtonElement).onclick = () => {
        const { work } = store;
        withName("The new file's name:", unusedName(work, "more", ".inc"), (name) => ({
            ...work,
            files: [...work.files, { name, content: "" }],
        }));
    };
    byId("rename", HTMLButtonElement).onclick = () => {
        const { shown } = editor;
        withName("A new name, which may have a folder in it:", shown, (name) =>
            withNewName(store.work, shown, name),
        );
    };
    byId("remove", HTMLButtonElement).onclick = () => {
        const { files, program, contract } = store.work;
        const file = files.find(({ name }) => name === editor.shown);
        if (!file) return;
        const work = withoutFile(store.work, file.name);
        store.setAside(work);
        store.update({ work });
        notify(`${file.name} is removed.`, () => {
            const restored = withFile(store.work, file);
            store.update({
                work: {
                    ...restored,
                    program: program === file.name ? program : restored.program,
                    contract: contract === file.name ? contract : restored.contract,
                },
            });
        });
    };
}
