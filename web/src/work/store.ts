// Holds the session, tells the views of changes, and keeps it in the browser across reloads.
import { readSession, type Session, VERSION, writeSession } from "./session";
import { FIRST_EXAMPLE, isExample, shelfWork } from "./shelf";
import { isSameWork, type Work } from "./work";

const CURRENT = `mdu.${VERSION}.current`;
const EARLIER = `mdu.${VERSION}.earlier`;
const SAVE_AFTER_MS = 300;

/** A tab's own copy comes first, so that two tabs keep their own work. */
const STORAGES = [() => sessionStorage, () => localStorage];

function load(key: string): Session | undefined {
    for (const storage of STORAGES) {
        try {
            const json = storage().getItem(key);
            if (json) return readSession(json);
        } catch {
            // The browser forbids this storage, or the copy is damaged.
        }
    }
    return undefined;
}

function save(key: string, session: Session): boolean {
    const json = writeSession(session);
    const saved = STORAGES.map((storage) => {
        try {
            storage().setItem(key, json);
            return true;
        } catch {
            return false;
        }
    });
    return saved.every(Boolean);
}

export class Store {
    session: Session = load(CURRENT) ?? {
        work: shelfWork(FIRST_EXAMPLE),
        chip: { operation: "mul", chips: 2, x: "F0E1", y: "0", z: "2D3C" },
        view: "routine",
    };
    /** The user's own work, as it was before something last took its place. */
    earlier = load(EARLIER)?.work;
    private readonly listeners: ((before: Session) => void)[] = [];
    private timer: ReturnType<typeof setTimeout> | undefined;
    private isSaved = true;

    constructor(private readonly onCannotSave: () => void) {
        addEventListener("pagehide", () => {
            if (this.timer) this.save();
        });
        addEventListener("beforeunload", (event) => {
            if (this.timer) this.save();
            if (!this.isSaved && !isExample(this.work)) event.preventDefault();
        });
    }

    get work(): Work {
        return this.session.work;
    }

    listen(listener: (before: Session) => void): void {
        this.listeners.push(listener);
    }

    update(changes: Partial<Session>): void {
        const before = this.session;
        this.session = { ...before, ...changes };
        clearTimeout(this.timer);
        this.timer = setTimeout(() => {
            this.save();
        }, SAVE_AFTER_MS);
        for (const listener of this.listeners) listener(before);
    }

    /** Before `next` takes its place. False if there is nothing of the user's to keep. */
    setAside(next: Work): boolean {
        if (isExample(this.work) || isSameWork(this.work, next)) return false;
        this.earlier = this.work;
        save(EARLIER, this.session);
        return true;
    }

    private save(): void {
        const wasSaved = this.isSaved;
        this.timer = undefined;
        this.isSaved = save(CURRENT, this.session);
        if (wasSaved && !this.isSaved) this.onCannotSave();
    }
}
