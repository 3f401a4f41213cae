// The choice of view and of theme.
import { byId } from "../dom";
import type { Store } from "../work/store";

const THEME = "mdu.theme";

function setUpTheme(): void {
    const { style } = document.documentElement;
    try {
        style.colorScheme = localStorage.getItem(THEME) ?? "";
    } catch {
        // The browser forbids storage, so the system's theme holds.
    }
    byId("theme", HTMLButtonElement).onclick = () => {
        const other = matchMedia("(prefers-color-scheme: dark)").matches ? "light" : "dark";
        style.colorScheme = style.colorScheme === other ? "" : other;
        try {
            localStorage.setItem(THEME, style.colorScheme);
        } catch {
            // It holds until the page is closed.
        }
    };
}

export function setUpFrame(store: Store): void {
    for (const view of ["routine", "chip"] as const) {
        const chooser = byId(`show-${view}`, HTMLButtonElement);
        const draw = (): void => {
            chooser.ariaPressed = String(view === store.session.view);
            byId(`${view}-view`, HTMLElement).hidden = view !== store.session.view;
        };
        chooser.onclick = () => {
            store.update({ view });
        };
        store.listen(draw);
        draw();
    }
    setUpTheme();
}
