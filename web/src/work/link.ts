// A session as a link's fragment: "#", the version, ".", and its JSON, compressed, in base64url.
import { compress, expand, fromBase64, toBase64 } from "../bytes";
import { readSession, type Session, VERSION, writeSession } from "./session";
import { MAX_WORK_SIZE } from "./work";

/** JSON may take six bytes for a character. */
const MAX_JSON = 8 * MAX_WORK_SIZE;

export async function writeFragment(session: Session): Promise<string> {
    const base64 = toBase64(await compress(writeSession(session)));
    return `#${VERSION}.${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** It throws with words for the user. */
export async function readFragment(fragment: string): Promise<Session> {
    const [, version, packed = ""] = /^#(\d+)\.(.*)$/.exec(fragment) ?? [];
    if (Number(version) > VERSION)
        throw new Error("This link was made by a newer version of the page.");
    try {
        const bytes = fromBase64(packed.replaceAll("-", "+").replaceAll("_", "/"));
        return readSession(new TextDecoder().decode(await expand(bytes, MAX_JSON)));
    } catch (error) {
        throw new Error("This link is damaged: a part of it may have been cut off.", {
            cause: error,
        });
    }
}
