// Colours 1802 source and contracts by the shape of a line, and so in any dialect.
import { HighlightStyle, StreamLanguage, type StringStream } from "@codemirror/language";
import { tags } from "@lezer/highlight";

interface Line {
    isContract: boolean;
    /** The instruction, or the contract's keyword, has been seen. */
    hasVerb: boolean;
    goesOn: boolean;
}

const NUMBER = /^(?:\d[\w]*(?:\.\d+)?|[$#][0-9a-f]+\b|%[01]+\b|[xb]'[0-9a-f]+')/i;
const STRING = /^(?:"(?:[^"\\]|\\.)*"|'[^']*')/;
const REGISTER = /^R(?:1[0-5]|[0-9A-F])(?:\.[01])?\b/i;
const FLAG = /^(?:DF|D|Q|X|IE)\b/;
const NAME = /^[.#@]?[a-z_][\w$?]*(?:\.\w+)*/i;

function word(stream: StringStream, line: Line): string | null {
    const isLabel = stream.start === 0 && !stream.current().startsWith("#");
    if (!line.isContract && !line.hasVerb && (stream.eat(":") || isLabel)) return "labelName";
    if (line.hasVerb) return line.isContract && stream.peek() === "(" ? "macroName" : null;
    line.hasVerb = true;
    return line.isContract ? "meta" : "keyword";
}

function language(isContractFile: boolean): StreamLanguage<Line> {
    return StreamLanguage.define<Line>({
        languageData: { commentTokens: { line: ";" } },
        startState: () => ({ isContract: isContractFile, hasVerb: false, goesOn: false }),
        token(stream, line) {
            if (stream.sol()) {
                line.isContract = isContractFile;
                line.hasVerb = line.goesOn;
                line.goesOn = false;
            }
            if (stream.eatSpace()) return null;
            if (!line.isContract && stream.match(";@")) {
                line.isContract = true;
                line.hasVerb &&= !stream.string.slice(0, stream.start).trim();
                return "meta";
            }
            const comment = !line.isContract ? /^(;|\.\.)/ : line.hasVerb ? /^;/ : /^(;|#|\/\/)/;
            if (stream.match(comment)) {
                stream.skipToEnd();
                return "comment";
            }
            if (stream.match(STRING)) return "string";
            if (line.hasVerb && stream.match(NUMBER)) return "number";
            if (line.hasVerb && (stream.match(REGISTER) || stream.match(FLAG))) return "atom";
            if (stream.match(NAME)) return word(stream, line);
            line.goesOn = line.isContract && stream.next() === "\\";
            if (!line.isContract) stream.next();
            return null;
        },
    });
}

export const SOURCE = language(false);
export const CONTRACT = language(true);

export const COLOURS = HighlightStyle.define([
    { tag: tags.comment, class: "token-comment" },
    { tag: tags.keyword, class: "token-instruction" },
    { tag: [tags.meta, tags.macroName], class: "token-contract" },
    { tag: tags.labelName, class: "token-label" },
    { tag: tags.atom, class: "token-register" },
    { tag: [tags.number, tags.string], class: "token-literal" },
]);
