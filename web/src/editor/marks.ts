// What a result shows in the source: coloured lines, and each line's share of the cycles.
import { type Extension, RangeSet, StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, EditorView, gutter, GutterMarker } from "@codemirror/view";
import { element } from "../dom";
import { percent } from "../views/wording";

export interface LineMark {
    line: number;
    kind: "broken" | "why" | "warned" | "step";
}

export interface Share {
    line: number;
    share: number;
}

export const setLines = StateEffect.define<LineMark[]>();
export const setStep = StateEffect.define<LineMark[]>();
export const setShares = StateEffect.define<Share[]>();

class ShareMarker extends GutterMarker {
    constructor(
        private readonly share: number,
        private readonly largest: number,
    ) {
        super();
    }

    override toDOM(): Node {
        const title = `${percent(this.share)} of the cycles`;
        const shown = element("div", { className: "share", title }, percent(this.share));
        shown.style.setProperty("--part", `${(100 * this.share) / this.largest}%`);
        return shown;
    }
}

function within<Mark extends { line: number }>(text: Text, marks: Mark[]): Mark[] {
    return marks.filter((mark) => mark.line <= text.lines);
}

function lineField(effect: typeof setLines): Extension {
    return StateField.define({
        create: () => Decoration.none,
        update(old, { effects, changes, newDoc }) {
            const marks = effects.find((each) => each.is(effect))?.value;
            if (!marks) return old.map(changes);
            const ranges = within(newDoc, marks).map(({ line, kind }) =>
                Decoration.line({ class: `line-${kind}` }).range(newDoc.line(line).from),
            );
            return Decoration.set(ranges, true);
        },
        provide: (field) => EditorView.decorations.from(field),
    });
}

const shareField = StateField.define<RangeSet<GutterMarker>>({
    create: () => RangeSet.of<GutterMarker>([]),
    update(old, { effects, changes, newDoc }) {
        const shares = effects.find((each) => each.is(setShares))?.value;
        if (!shares) return old.map(changes);
        const largest = Math.max(...shares.map(({ share }) => share));
        const ranges = within(newDoc, shares).map(({ line, share }) =>
            new ShareMarker(share, largest).range(newDoc.line(line).from),
        );
        return RangeSet.of(ranges, true);
    },
});

export const MARKS: Extension = [
    lineField(setLines),
    lineField(setStep),
    shareField,
    gutter({ class: "shares", markers: (view) => view.state.field(shareField) }),
];
