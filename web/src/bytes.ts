// Base64 and compression.

export type Bytes = Uint8Array<ArrayBuffer>;

export function toBase64(bytes: Bytes): string {
    let text = "";
    for (let at = 0; at < bytes.length; at += 8192)
        text += String.fromCharCode(...bytes.subarray(at, at + 8192));
    return btoa(text);
}

export function fromBase64(base64: string): Bytes {
    const text = atob(base64);
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
    return bytes;
}

/** In zlib's format, whose checksum shows damage. */
export async function compress(text: string): Promise<Bytes> {
    const stream = new Blob([text]).stream().pipeThrough(new CompressionStream("deflate"));
    return new Uint8Array(await new Response(stream).arrayBuffer());
}

/** It throws if the bytes are damaged, or would give more than `limit`. */
export async function expand(bytes: Bytes, limit = Infinity): Promise<ArrayBuffer> {
    let size = 0;
    const bounded = new TransformStream<Bytes, Bytes>({
        transform(chunk, output) {
            size += chunk.length;
            if (size > limit) throw new RangeError("too large");
            output.enqueue(chunk);
        },
    });
    const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
    return new Response(stream.pipeThrough(bounded)).arrayBuffer();
}
