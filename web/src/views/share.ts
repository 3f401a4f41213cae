// The dialog that copies or saves the link, the command line, the report, the image and the file.
import type { Bytes } from "../bytes";
import { commandLine } from "../command/arguments";
import { assemble } from "../command/tasks";
import { button, byId, type Child, element, messageOf, present } from "../dom";
import type { Editor } from "../editor/editor";
import { writeFragment } from "../work/link";
import type { Store } from "../work/store";
import { argumentsOf } from "./actions";
import type { Results } from "./results";

/** Chromium opens no longer address. */
const MAX_LINK = 2_000_000;

const dialog = byId("share-dialog", HTMLDialogElement);
const status = byId("share-status", HTMLElement);

function saveButton(name: string, content: string | Bytes): HTMLElement {
    const base = name.replace(/.*\//, "");
    const save = button("Save", () => {
        const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
        element("a", { href, download: base }).click();
        setTimeout(() => URL.revokeObjectURL(href), 60_000);
    });
    save.className = "save";
    save.ariaLabel = save.title = `Save ${base}`;
    return save;
}

function row(label: string, ...children: Child[]): HTMLElement {
    return element("div", { className: "shared" }, element("span", {}, label), ...children);
}

function note(label: string, text: string, ...more: Child[]): HTMLElement {
    return row(label, element("span", { className: "muted" }, text), ...more);
}

function textRow(label: string, value: string, fileName?: string): HTMLElement {
    const field = element("textarea", { value, readOnly: true, rows: 2, ariaLabel: label });
    async function copy(): Promise<void> {
        try {
            await navigator.clipboard.writeText(value);
            status.textContent = `${label}: copied.`;
        } catch {
            field.select();
            status.textContent =
                "The browser does not let the page copy. The text is selected: press Ctrl+C.";
        }
    }
    const copyButton = button("Copy", () => void copy());
    copyButton.ariaLabel = `Copy: ${label}`;
    return row(label, field, copyButton, fileName && saveButton(fileName, value));
}

async function linkRow(store: Store): Promise<HTMLElement> {
    const link = location.href.replace(/#.*/, "") + (await writeFragment(store.session));
    return link.length > MAX_LINK
        ? note("Link", "The files are too large for a link.")
        : textRow("Link", link);
}

function reportRows({ reports, isStale }: Results, stem: string): HTMLElement[] {
    if (!reports.length || isStale) return [note("Report", "There is none for this text yet.")];
    return [
        textRow("Report", reports.map(({ text }) => `${text}\n`).join("\n"), `${stem}-report.txt`),
        textRow(
            "Report as JSON",
            reports.map(({ json }) => `${json}\n`).join(""),
            `${stem}-report.json`,
        ),
    ];
}

async function imageRows({ work }: Store, stem: string): Promise<HTMLElement[]> {
    try {
        const hex = new TextDecoder().decode(await assemble(work, "hex"));
        const bytes = await assemble(work, "bin");
        return [
            textRow("Image as HEX", hex, `${stem}.hex`),
            note("Image as bytes", `${bytes.length} bytes`, saveButton(`${stem}.bin`, bytes)),
        ];
    } catch (error) {
        return [note("Image", `The main file does not assemble: ${messageOf(error)}`)];
    }
}

export function setUpSharing(store: Store, editor: Editor, results: Results): void {
    async function show(): Promise<void> {
        const { work } = store;
        const stem = work.program.replace(/\.[^./]*$/, "");
        const args = (!results.isStale && results.origin?.args) || argumentsOf("check", work);
        const file = work.files.find(({ name }) => name === editor.shown);
        const image = element("div", {}, note("Image", "Assembling…"));
        status.textContent = "";
        byId("share-rows", HTMLElement).replaceChildren(
            ...present([
                await linkRow(store),
                textRow("Command line", commandLine(args)),
                ...reportRows(results, stem),
                image,
                file && note("This file", file.name, saveButton(file.name, file.content)),
            ]),
        );
        dialog.showModal();
        image.replaceChildren(...(await imageRows(store, stem)));
    }
    byId("share", HTMLButtonElement).onclick = () => void show();
}
