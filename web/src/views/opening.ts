// The ways in which other work comes in: examples, files and links.
import { byId, element, messageOf } from "../dom";
import { readFragment } from "../work/link";
import { dropped, open, type Picked, picked } from "../work/open";
import type { Session } from "../work/session";
import { emptyWork, EXAMPLES, FIRST_EXAMPLE, shelfWork, TUTORIAL } from "../work/shelf";
import type { Store } from "../work/store";
import { clearNotice, notify } from "./notice";

export class Opening {
    private readonly earlier = new Option("Your earlier work", "earlier");

    constructor(
        private readonly store: Store,
        private readonly onOpen: () => void,
    ) {
        this.offerExamples();
        this.takeFiles();
        addEventListener("hashchange", () => void this.followLink());
    }

    /** False if the address has no link, or a bad one. */
    async followLink(): Promise<boolean> {
        const fragment = location.hash;
        if (!fragment) return false;
        // Or else a reload would undo all that is done from now on.
        history.replaceState(null, "", location.href.replace(/#.*/, ""));
        try {
            this.replace(await readFragment(fragment), "The link's work is open.");
            return true;
        } catch (error) {
            notify(`${messageOf(error)} What was here is kept.`);
            return false;
        }
    }

    private replace(changes: Pick<Session, "work"> & Partial<Session>, news: string): void {
        const { work } = this.store;
        if (this.store.setAside(changes.work))
            notify(`${news} What you had is under Examples, as 'Your earlier work'.`, () => {
                this.replace({ work }, "Your work is back.");
            });
        else clearNotice();
        this.store.update({ view: "routine", ...changes });
        this.onOpen();
    }

    private offerExamples(): void {
        const select = byId("examples", HTMLSelectElement);
        const shelf = EXAMPLES.filter((name) => name !== TUTORIAL && name !== FIRST_EXAMPLE).map(
            (name) => {
                const purpose = /^; *([^:,\n]{1,34})[:,]/.exec(SHELF[name] ?? "")?.[1];
                return new Option(name.replace(/\.asm$/, purpose ? ` – ${purpose}` : ""), name);
            },
        );
        select.append(
            new Option("An empty file", "empty"),
            this.earlier,
            new Option("multiply – The first example", FIRST_EXAMPLE),
            new Option("qmul – The tutorial's rare fault", TUTORIAL),
            element("optgroup", { label: "The shelf" }, ...shelf),
        );
        const offerEarlier = (): void => {
            this.earlier.disabled = !this.store.earlier;
        };
        this.store.listen(offerEarlier);
        offerEarlier();
        select.onchange = () => {
            const { value } = select;
            const work =
                value === "earlier"
                    ? this.store.earlier
                    : value === "empty"
                      ? emptyWork()
                      : shelfWork(value);
            select.value = "";
            if (work) this.replace({ work }, `${work.program} is open.`);
        };
    }

    private takeFiles(): void {
        const input = byId("file-input", HTMLInputElement);
        byId("open", HTMLButtonElement).onclick = () => input.click();
        input.onchange = () => {
            if (input.files?.length) void this.add(picked(input.files));
            input.value = "";
        };
        const onDrag = (event: DragEvent): void => {
            if (!event.dataTransfer?.types.includes("Files")) return;
            event.preventDefault();
            event.stopPropagation();
            document.body.classList.toggle("is-dropping", event.type === "dragover");
            if (event.type === "drop") void this.add(dropped(event.dataTransfer));
        };
        for (const type of ["dragover", "dragleave", "drop"] as const)
            addEventListener(type, onDrag, { capture: true });
    }

    private async add(files: Picked[] | Promise<Picked[]>): Promise<void> {
        const { store } = this;
        try {
            const work = await open(await files, () => store.work);
            const overwrites = store.work.files.some((file) => !work.files.includes(file));
            if (overwrites) this.replace({ work }, "The files are open.");
            else {
                clearNotice();
                store.update({ work, view: "routine" });
                this.onOpen();
            }
        } catch (error) {
            notify(`${messageOf(error)} Nothing was opened.`);
        }
    }
}
