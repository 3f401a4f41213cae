// Runs the tests whose names match, each in a new browser profile. It runs in web/.
import assert from "node:assert/strict";
import { ADDRESS, launch, User } from "./browser";
import { KEEPING } from "./keeping";
import { SAME } from "./same";
import { USING } from "./using";

const wanted = new RegExp(process.argv[2] ?? ".");
const tests = Object.entries({ ...USING, ...KEEPING, ...SAME }).filter(([name]) =>
    wanted.test(name),
);
assert(tests.length, "no test has such a name");

const browser = await launch();
for (const [name, test] of tests) {
    const user = await User.arrive(browser);
    try {
        await user.page.goto(ADDRESS);
        await user.settles();
        await test(user);
        assert.deepEqual(user.faults, []);
        console.log(`PASS: ${name}`);
    } catch (error) {
        console.log(
            `FAIL: ${name}\n`,
            error,
            user.faults,
            await user.reads("#notice, #problems, #status, #results"),
        );
        process.exitCode = 1;
    }
    await user.page.context().close();
}
await browser.close();
