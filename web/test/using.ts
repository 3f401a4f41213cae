// Editing, running, and reading the results.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { native, shelfText, type Tests } from "./browser";

const FIRST = readFileSync("src/multiply.asm", "utf8");
const MUL8_CONTRACT = "entry 0\nin a = R7.0\nin b = R8.0\nout p = R9.0:R7.0\nexpect p == a * b\n";

export const USING: Tests = {
    async "the first example passes at once, with its cycles and each line's share"(user) {
        assert.match(
            await user.reads("#results"),
            /^PASS multiply .* all 65,536 inputs\. best 210 cycles/,
        );
        // One ADD for each 1 in a: a binomial distribution.
        assert.match(
            await user.reads(".histogram"),
            /^210–211 0\.4% 212–213 3\.1% .* 218–219 27\.3% .* 226 0\.4%$/,
        );
        const shares = await user.page.locator(".share").allInnerTexts();
        assert.deepEqual(
            [shares.length, shares[0], shares[8], shares[12]],
            [22, "0.9%", "7.3%", "3.7%"],
        );
        assert.match(await user.reads(".token-contract"), /^;@ entry ;@ in/);
        assert.match(await user.reads(".token-instruction"), /^GLO STR GLO/);
        await user.photographs("pass");
    },

    async "an error is marked as it is typed, and the result is stale until it is undone"(user) {
        await user.pastes(FIRST.replace("ADD\n", "ADX\n"));
        await user.sees("#problems", "multiply.asm:24 unknown instruction 'ADX'");
        assert.equal(await user.reads(".cm-lintRange-error"), "ADX");
        assert(await user.page.isVisible("#stale"));
        await user.photographs("stale");
        await user.page.keyboard.press("Control+z");
        await user.page.locator("#problems li").waitFor({ state: "detached" });
        assert(await user.page.isHidden("#stale"));
        await user.pastes(FIRST.replace("R7.0\n", "R77\n"));
        await user.sees("#problems", "multiply.asm:5 'R77' is not a place");
        assert.match(await user.runs("Check"), /^error multiply\.asm:5 'R77'/);
    },

    async "a failure shows its values and lines, and its trace goes both ways"(user) {
        await user.chooses("tutorial/qmul.asm");
        assert.match(
            await user.reads("#results"),
            /^FAIL qmul .* got -0x8000 \(-32768\) expected 0x7FFF \(32767\)/,
        );
        assert.match(await user.reads(".line-broken"), /^;@ expect signed/);
        assert.match(await user.reads(".line-why"), /^qmul: CALL smul16 .* BNZ \.clip .* PHI R7$/);
        await user.sees(".position", "Step 3 of");
        for (let i = 0; i < 19; i++) await user.press("Next");
        await user.sees(".line-step", "PHI  R7");
        assert.match(await user.reads(".registers .changed"), /R7 8000/);
        await user.photographs("fail");
        await user.press("Back");
        assert.match(await user.reads(".registers"), /^D 80 DF 0 P 3 X 2 .* R7 ..00 /);
        await user.page.getByLabel("Go into calls").check();
        await user.sees(".position", /of \d{3}/);
        await user.page.getByLabel("Step of the trace").fill("30");
        await user.sees("#tabs [aria-pressed=true]", "smul16.asm");
    },

    async "a call that never returns gets a trace of its start"(user) {
        await user.pastes(FIRST.replace("BNZ  .step", "BR   .step"));
        assert.match(await user.runs("Check"), /^FAIL .* no-return/);
        await user.sees(".trace", "The call goes on after these");
    },

    async "a warning is shown at its line, and a clock gives times"(user) {
        await user.pastes(
            FIRST.replace(
                "RETN",
                "DEC  R2\n        STR  R2\n        INC  R2\n        DEC  R2\n        LDN  R2\n        INC  R2\n        RETN",
            ).replace("\n\nmultiply:", "\n;@ clock  2MHz\nmultiply:"),
        );
        assert.match(
            await user.runs("Check"),
            /1 warning .* best 222 cycles \(888\.0 µs\).* warning interrupt: /,
        );
        assert.match(await user.reads(".line-warned"), /^(LDN|STR|INC) R2$/);
        await user.photographs("warning");
    },

    async "Prove proves and refutes"(user) {
        await user.chooses("mul32.asm");
        assert.match(
            await user.runs("Prove"),
            /^PASS mul32 .* out of 18,446,744,073,709,551,616\..* Cycles, in a sample/,
        );
        await user.page.emulateMedia({ colorScheme: "dark" });
        await user.photographs("proof-dark");
        await user.pastes(shelfText("mul32.asm").replace("LDI  32", "LDI  31"));
        assert.match(await user.runs("Prove"), /^FAIL mul32 .* got .* expected/);
        await user.sees(".position", "Step 3 of");
    },

    async "a long run uses each core, shows progress, and stops"(user) {
        await user.chooses("mul16.asm");
        await user.page.keyboard.press("Control+Enter");
        await user.sees("#status", /% done, about .* left/);
        const cores = await user.page.evaluate(() => navigator.hardwareConcurrency);
        assert(user.page.workers().length >= cores);
        await user.photographs("running");
        await user.press("Stop");
        await user.sees("#status", "Stopped after");
        assert.equal(await user.reads("#results"), "");
        await user.sets("samples", "1000");
        assert.match(await user.runs("Check"), /^PASS mul16 .* a sample of 1,000 inputs/);
    },

    async "Draft writes a contract, which Check then takes"(user) {
        await user.pastes(FIRST.replace(/^;@.*\n/gm, ""));
        await user.sees("#problems", "There is no contract yet");
        assert.match(await user.runs("Draft"), /^DRAFT multiply .* 'mul'/);
        await user.sets("draft-entry", "multiply");
        assert.match(await user.runs("Draft"), /^DRAFT multiply .* 'mul'/);
        await user.page.click("#settings summary");
        await user.photographs("draft");
        await user.press("Use this contract");
        await user.sees("#results", /PASS multiply.*all 65,536/);
    },

    async "source is dropped with its includes"(user) {
        const files = ["shelf.inc", "multiply.inc", "smul8.asm"].map(
            (name) => [name, shelfText(name).replaceAll("\n", "\r\n")] as const,
        );
        await user.page.evaluate((dropped) => {
            const dataTransfer = new DataTransfer();
            for (const [name, text] of dropped) dataTransfer.items.add(new File([text], name));
            document
                .querySelector(".cm-content")
                ?.dispatchEvent(
                    new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }),
                );
        }, files);
        await user.sees("#results", /PASS smul8/);
        assert.equal(await user.reads("#tabs"), "shelf.inc multiply.inc smul8.asm main");
    },

    async "source for Asm/02 is linked"(user) {
        await user.opens({
            "main.asm":
                ";@ entry f\n;@ in a = R7\n;@ out b = R7\n;@ expect b == (a + 1) % 65536\n extrn bump\n org 100h\nf: lbr bump\n",
            "lib.inc": " proc bump\n inc r7\n sep r5\n endp\n",
        });
        await user.sees("#tabs", "lib.inc");
        await user.sets("dialect", "asm02");
        await user.sets("link", "lib.inc");
        assert.match(await user.runs("Check"), /^PASS f at 0x0100/);
    },

    async "an image is opened with its contract, on a board that the user wires"(user) {
        await user.opens({ "rom.hex": native(["asm", "mdu_mul8.asm"]), "rom.txt": MUL8_CONTRACT });
        await user.sees("#results", /FAIL/);
        await user.sets("mdu", "1");
        assert.match(await user.runs("Check"), /^PASS 0 .* all 65,536/);
        assert.equal(
            await user.copies("Command line"),
            "mdu verify rom.hex --contract rom.txt --mdu 1 --profile --why",
        );
        await user.photographs("settings");

        await user.chooses("empty");
        await user.opens({
            "add.rom": Buffer.from([0x17, 0xd5]),
            "c.txt": "entry 0x8000\nin a = R7\nout b = R7\nexpect b == (a + 1) % 65536\n",
        });
        await user.sees(".cm-content", "0000  17 D5");
        await user.sets("at", "0x8000");
        assert.match(await user.runs("Check"), /^PASS 0x8000/);
    },

    async "the chip multiplies and divides pulse by pulse"(user) {
        await user.press("CDP1855");
        await user.sees("#chip-answer", "61665 * 11580 + 0 = 714080700");
        await user.press("Last");
        assert.equal(await user.reads(".byte"), "F0 2A 01 E1 90 BC");
        assert.equal(await user.page.locator("#chip-pulses tr").count(), 18);
        await user.page.selectOption("#chip-count", "4");
        await user.sees("#chip-command", "--bits 32");
        await user.page.getByLabel("Pulse").fill("5");
        await user.photographs("chip");
        await user.page.selectOption("#chip-count", "1");
        await user.sees("#chip-answer", "X takes up to 2 hex digits");
        await user.page.selectOption("#chip-operation", "div");
        for (const [name, hex] of Object.entries({ x: "10", y: "18", z: "34" }))
            await user.page.fill(`#chip-${name}`, hex);
        await user.sees("#chip-answer", "6196 / 16 overflows");
        assert.match(await user.reads(".flag"), /^overflow = 0/);
        await user.press("Last");
        assert.match(await user.reads(".byte, .flag"), /^10 04 83 overflow = 1/);
    },

    async "it works by keyboard, in either theme, and at a phone's width"(user) {
        const { page } = user;
        await page.focus(".cm-content");
        for (const key of ["Escape", "Tab"]) await page.keyboard.press(key);
        assert.equal(await user.reads(":focus"), "Check");
        for (const key of ["Tab", "Enter"]) await page.keyboard.press(key);
        await user.sees("#results", "Proved for every input");

        const background = (): Promise<string> =>
            page.evaluate(() => getComputedStyle(document.body).backgroundColor);
        const light = await background();
        await user.press("Theme");
        assert.notEqual(await background(), light);

        await page.setViewportSize({ width: 360, height: 700 });
        await user.chooses("tutorial/qmul.asm");
        for (const [name, selector, text] of [
            ["1802 routine", ".position", "Step"],
            ["CDP1855", ".action", "Load"],
            ["Share", "dialog", "254 bytes"],
        ] as const) {
            await user.press(name);
            await user.sees(selector, text);
            assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
            await user.photographs(`phone-${name.slice(0, 4)}`);
        }
    },
};
