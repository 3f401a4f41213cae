// Reads the work as the user types, and shows what the command says against it.
import { placeOf, type Problem } from "../command/output";
import { type Survey, survey } from "../command/tasks";
import { byId, element, messageOf } from "../dom";
import type { Editor } from "../editor/editor";
import type { Store } from "../work/store";
import { type GoTo, placeLink } from "./verdict";

const PAUSE_MS = 250;
const MOST_LISTED = 50;

/** The command's own words for this speak of its flags. */
function inPageWords(message: string): string {
    return message.startsWith("there is no contract")
        ? "There is no contract yet. Write its lines behind ;@ or let Draft work them out."
        : message;
}

export function problemItems(problems: Problem[], goTo: GoTo): HTMLElement[] {
    return problems
        .slice(0, MOST_LISTED)
        .map((problem) =>
            element(
                "li",
                {},
                element("span", { className: problem.severity }, `${problem.severity} `),
                placeLink(placeOf(problem), goTo),
                ` ${inPageWords(problem.message)}`,
            ),
        );
}

export class Problems {
    onSurvey: (found: Survey) => void = () => undefined;
    private readonly list = byId("problems", HTMLElement);
    private stop = new AbortController();
    private timer: ReturnType<typeof setTimeout> | undefined;

    constructor(
        private readonly store: Store,
        private readonly editor: Editor,
    ) {
        store.listen((before) => {
            if (before.work === store.work) return;
            this.stop.abort();
            clearTimeout(this.timer);
            this.timer = setTimeout(() => void this.look(), PAUSE_MS);
        });
    }

    /** Nothing comes of it if the work changes meanwhile. */
    async look(): Promise<Survey | undefined> {
        clearTimeout(this.timer);
        this.stop.abort();
        const { signal } = (this.stop = new AbortController());
        const { work } = this.store;
        let found: Survey = { problems: [], routines: [] };
        try {
            if (work.files.some((file) => file.content.length)) found = await survey(work, signal);
        } catch (error) {
            found.problems = [{ severity: "error", message: messageOf(error) }];
        }
        if (signal.aborted) return undefined;
        this.editor.showProblems(found.problems);
        this.list.replaceChildren(
            ...problemItems(found.problems, (place) => this.editor.goTo(place)),
        );
        this.onSurvey(found);
        return found;
    }
}
