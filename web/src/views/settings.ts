// The form for the roles of the files and the command's options.
import { byId, element, setChoices } from "../dom";
import { type Setting, SETTINGS } from "../work/settings";
import type { Store } from "../work/store";

function field(label: string, input: HTMLElement, title = ""): HTMLElement {
    return element("label", { title }, element("span", {}, label), input);
}

function inputFor({ kind, hint, key }: Setting): HTMLInputElement | HTMLSelectElement {
    if (kind === "switch") return element("input", { type: "checkbox", name: key });
    if (typeof kind === "string")
        return element("input", { placeholder: hint, spellcheck: false, name: key });
    return element(
        "select",
        { name: key },
        new Option(hint, ""),
        ...kind.map((choice) => new Option(choice)),
    );
}

export function setUpSettings(store: Store): void {
    const inputs = SETTINGS.map((setting) => ({ ...setting, input: inputFor(setting) }));
    const program = element("select", { name: "program" });
    const contract = element("select", { name: "contract" });

    function read(): void {
        const values = inputs.map(({ key, input }): [string, string] => [
            key,
            input.type === "checkbox" ? (input.checked ? "yes" : "") : input.value,
        ]);
        const settings = Object.fromEntries(values.filter(([, value]) => value));
        store.update({
            work: { ...store.work, program: program.value, contract: contract.value, settings },
        });
    }

    function draw(): void {
        const { work } = store;
        const files = work.files.map(({ name }) => [name, name] as const);
        setChoices(program, files, work.program);
        setChoices(contract, [["", "the ;@ lines"], ...files], work.contract);
        for (const { key, input } of inputs) {
            const value = work.settings[key] ?? "";
            if (input.type === "checkbox") input.checked = Boolean(value);
            else if (input.value !== value) input.value = value;
        }
        const set = inputs.filter(({ key }) => work.settings[key]);
        byId("settings-made", HTMLElement).textContent = set
            .map(({ flag, key, kind }) =>
                kind === "switch" ? flag : `${flag} ${work.settings[key] ?? ""}`,
            )
            .join(" ");
    }

    const groups = [...new Set(SETTINGS.map((setting) => setting.group))].map((name) =>
        element(
            "fieldset",
            { oninput: read },
            element("legend", {}, name),
            name === "Program" && field("Main file", program),
            name === "Program" && field("Contract", contract, "--contract"),
            ...inputs
                .filter(({ group }) => group === name)
                .map(({ label, input, flag }) => field(label, input, flag)),
        ),
    );
    byId("settings", HTMLDetailsElement).append(...groups);
    store.listen(draw);
    draw();
}
