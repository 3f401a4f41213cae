// One editor for all the files. Each file keeps its own selection, history and marks.
import { defaultKeymap, history, historyKeymap, indentLess, insertTab } from "@codemirror/commands";
import { indentUnit, syntaxHighlighting } from "@codemirror/language";
import { lintGutter, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { Compartment, EditorState, type Extension, type TransactionSpec } from "@codemirror/state";
import { EditorView, highlightActiveLineGutter, highlightSpecialChars } from "@codemirror/view";
import { keymap, lineNumbers, placeholder } from "@codemirror/view";
import type { Bytes } from "../bytes";
import type { Place, Problem } from "../command/output";
import { plainPath, type Work, type WorkFile } from "../work/work";
import { COLOURS, CONTRACT, SOURCE } from "./language";
import { type LineMark, MARKS, setLines, setShares, setStep, type Share } from "./marks";

export interface Marks {
    lines: (LineMark & Place)[];
    shares: (Share & Place)[];
}

interface Listener {
    onEdit(file: WorkFile): void;
    onShow(name: string): void;
    mayHold(name: string, size: number): boolean;
}

const language = new Compartment();

/** Text in an older encoding is shown as text, and anything else as a dump. */
function shownBytes(bytes: Bytes): string {
    const isWide = bytes[0] === 0xff && bytes[1] === 0xfe;
    const text = new TextDecoder(isWide ? "utf-16le" : "windows-1252").decode(bytes);
    if (text.includes("\n") && !/[^\P{Cc}\t\r\n]/u.test(text)) return text;
    const hex = (value: number, digits: number): string =>
        value.toString(16).toUpperCase().padStart(digits, "0");
    const rows = [];
    for (let at = 0; at < bytes.length; at += 16) {
        const row = Array.from(bytes.subarray(at, at + 16), (byte) => hex(byte, 2));
        rows.push(`${hex(at, 4)}  ${row.join(" ")}`);
    }
    return rows.join("\n");
}

function languageOf(work: Work, { name, content }: WorkFile): Extension {
    if (typeof content !== "string" || /\.(hex|ihx|md)$/i.test(name)) return [];
    return name === work.contract && !content.includes(";@") ? CONTRACT : SOURCE;
}

function inFile<Item extends Partial<Place>>(name: string, items: Item[]): Item[] {
    return items.filter(({ file }) => file !== undefined && plainPath(file) === name);
}

export class Editor {
    shown = "";
    private readonly view: EditorView;
    private readonly files = new Map<
        string,
        { content: WorkFile["content"]; state: EditorState }
    >();

    constructor(
        parent: HTMLElement,
        private readonly listener: Listener,
    ) {
        this.view = new EditorView({ parent });
    }

    /** A file whose content has come from elsewhere starts anew. */
    follow(work: Work): void {
        for (const name of this.files.keys())
            if (!work.files.some((file) => file.name === name)) this.files.delete(name);
        for (const file of work.files) {
            const known = this.files.get(file.name);
            const wanted = languageOf(work, file);
            if (known?.content !== file.content)
                this.files.set(file.name, { ...file, state: this.newState(file, wanted) });
            else if (!Array.isArray(wanted) && language.get(known.state) !== wanted)
                this.change(file.name, { effects: language.reconfigure(wanted) });
        }
        this.show(this.files.has(this.shown) ? this.shown : work.program);
    }

    show(name: string): void {
        const state = this.files.get(name)?.state;
        if (!state) return;
        this.shown = name;
        if (state !== this.view.state) {
            this.view.setState(state);
            this.view.dispatch({ scrollIntoView: true });
        }
        this.listener.onShow(name);
    }

    focus(): void {
        this.view.focus();
    }

    goTo({ file, line }: Place): void {
        this.show(plainPath(file));
        if (this.shown !== plainPath(file)) return;
        const anchor = this.startOf(line);
        const effects = EditorView.scrollIntoView(anchor, { y: "center" });
        this.view.dispatch({ selection: { anchor }, effects });
        this.view.focus();
    }

    /** It scrolls only the editor, so that on a phone the trace's buttons stay in sight. */
    showStep(place: Place | undefined): void {
        const marks = place ? [{ ...place, kind: "step" as const }] : [];
        this.changeAll((name) => ({ effects: setStep.of(inFile(name, marks)) }));
        if (!place || !this.files.has(plainPath(place.file))) return;
        this.show(plainPath(place.file));
        const { top, bottom } = this.view.lineBlockAt(this.startOf(place.line));
        const { scrollTop, clientHeight } = this.view.scrollDOM;
        if (top < scrollTop || bottom + 20 > scrollTop + clientHeight)
            this.view.scrollDOM.scrollTop = top - clientHeight / 2;
    }

    showMarks({ lines, shares }: Marks): void {
        this.changeAll((name) => ({
            effects: [setLines.of(inFile(name, lines)), setShares.of(inFile(name, shares))],
        }));
    }

    showProblems(problems: Problem[]): void {
        this.changeAll((name, state) => {
            const diagnostics = inFile(name, problems).map(({ line = 1, severity, message }) => {
                const { from, to, text } = state.doc.line(Math.min(line, state.doc.lines));
                return { from: from + Math.max(0, text.search(/\S/)), to, severity, message };
            });
            return setDiagnostics(state, diagnostics);
        });
    }

    private startOf(line: number): number {
        const { doc } = this.view.state;
        return doc.line(Math.min(line, doc.lines)).from;
    }

    private change(name: string, spec: TransactionSpec): void {
        const file = this.files.get(name);
        if (file?.state === this.view.state) this.view.dispatch(spec);
        else if (file) file.state = file.state.update(spec).state;
    }

    private changeAll(specOf: (name: string, state: EditorState) => TransactionSpec): void {
        for (const [name, { state }] of this.files) this.change(name, specOf(name, state));
    }

    private noteUpdate(name: string, state: EditorState, isEdit: boolean): void {
        const file = this.files.get(name);
        if (!file) return;
        file.state = state;
        if (!isEdit) return;
        const content = (file.content = state.doc.toString());
        this.listener.onEdit({ name, content });
    }

    private newState({ name, content }: WorkFile, wanted: Extension): EditorState {
        const isText = typeof content === "string";
        return EditorState.create({
            doc: isText ? content : shownBytes(content),
            extensions: [
                lintGutter(),
                lineNumbers(),
                MARKS,
                highlightActiveLineGutter(),
                highlightSpecialChars(),
                history(),
                placeholder("Paste a routine here, or drop files on the page."),
                keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap, ...lintKeymap]),
                keymap.of(isText ? [{ key: "Tab", run: insertTab, shift: indentLess }] : []),
                language.of(wanted),
                syntaxHighlighting(COLOURS),
                indentUnit.of("\t"),
                EditorState.tabSize.of(8),
                EditorState.readOnly.of(!isText),
                EditorView.contentAttributes.of({ "aria-label": name }),
                EditorState.transactionFilter.of((edit) =>
                    !edit.docChanged || this.listener.mayHold(name, edit.newDoc.length) ? edit : [],
                ),
                EditorView.updateListener.of(({ state, docChanged }) => {
                    this.noteUpdate(name, state, docChanged);
                }),
            ],
        });
    }
}
