// Times the page as a user meets it, and its lane engine beside the native command's.
import { ADDRESS, launch, native, User } from "./browser";

const ROUNDS = 3;
const SAMPLES = 1 << 26;

async function best(measure: () => Promise<number> | number): Promise<number> {
    const times = [];
    for (let round = 0; round < ROUNDS; round++) times.push(await measure());
    return Math.min(...times);
}

/** From the press of a button, or else from the start of loading, to the end of a run that passes. */
function secondsOf({ page }: User, button?: string): Promise<number> {
    return page.evaluate(async (id) => {
        const start = id ? performance.now() : 0;
        if (id) document.getElementById(id)?.click();
        const status = (): string => document.getElementById("status")?.textContent ?? "";
        while (!/ in .*\.$|^No verdict/.test(status()))
            await new Promise((wake) => setTimeout(wake, 5));
        if (!status().startsWith("1 passed")) throw new Error(status());
        return (performance.now() - start) / 1000;
    }, button);
}

function show(what: string, figure: string): void {
    console.log(`${what.padEnd(72)}${figure}`);
}

const browser = await launch();
const ready = await best(async () => {
    const user = await User.arrive(browser);
    await user.page.goto(ADDRESS, { waitUntil: "commit" });
    const seconds = await secondsOf(user);
    await user.page.context().close();
    return seconds;
});
show("from disk to the first example's verdict", `${ready.toFixed(2)} s`);

const user = await User.arrive(browser);
await user.page.goto(ADDRESS);
await user.settles();
for (const [what, name, button] of [
    ["mul32, proved", "mul32.asm", "prove"],
    ["mul8, on all inputs", "mul8.asm", "check"],
] as const) {
    await user.chooses(name);
    const first = await secondsOf(user, button);
    const again = await best(() => secondsOf(user, button));
    show(what, `${first.toFixed(2)} s, and then ${again.toFixed(2)} s`);
}

for (const name of ["mul16.asm", "div16.asm", "mdu_mul16.asm"]) {
    await user.chooses(name);
    await user.sets("samples", String(SAMPLES));
    const inPage = await best(() => secondsOf(user, "check"));
    const args = (await user.copies("Command line")).split(" ").slice(1);
    const natively = await best(() => {
        const start = performance.now();
        native(args, { MDU_ISA: "scalar" });
        return (performance.now() - start) / 1000;
    });
    const rate = (SAMPLES / inPage / 1e6).toFixed(1);
    show(
        `${name}: of the speed of the native scalar tier, on all cores`,
        `${(natively / inPage).toFixed(2)} (${rate} million inputs a second)`,
    );
}
await browser.close();
