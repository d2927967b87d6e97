import { encodeUtf8 } from '../common/utf8';

/** A whole file in memory. */
export type Input = string | Uint8Array | ArrayBuffer;

type Chunk = string | Uint8Array;

/** What is used of a web `ReadableStream`, so that the types need neither the DOM's nor Node's. */
interface WebStream {
  getReader(): { read(): Promise<{ done: boolean; value?: Chunk }>; cancel(): Promise<void> };
}

/** A file that comes in pieces: an iterable of text or bytes (a Node stream is one), a web stream or a Blob. */
export type Source = AsyncIterable<Chunk> | Iterable<Chunk> | WebStream | { stream(): WebStream };

export interface Piece {
  bytes: Uint8Array;
  /** It was given as text, so it is UTF-8 whatever the options say. */
  isText: boolean;
}

function isArrayBuffer(value: unknown): value is ArrayBuffer {
  return Object.prototype.toString.call(value) === '[object ArrayBuffer]';
}

export function pieceOf(input: Input): Piece {
  if (typeof input === 'string') return { bytes: encodeUtf8(input), isText: true };
  // A plain view of a Buffer, whose `slice` would not copy.
  if (ArrayBuffer.isView(input)) {
    return { bytes: new Uint8Array(input.buffer, input.byteOffset, input.byteLength), isText: false };
  }
  if (isArrayBuffer(input)) return { bytes: new Uint8Array(input), isText: false };
  throw new TypeError(`CSV input must be a string or a Uint8Array, not ${input === null ? 'null' : typeof input}.`);
}

async function* readWebStream(stream: WebStream): AsyncGenerator<Chunk> {
  const reader = stream.getReader();
  try {
    for (let step = await reader.read(); !step.done; step = await reader.read()) yield step.value as Chunk;
  } finally {
    await reader.cancel();
  }
}

function chunksOf(source: Source): AsyncIterable<Chunk> | Iterable<Chunk> {
  if (typeof source === 'string' || ArrayBuffer.isView(source)) return [source as unknown as Chunk];
  if (typeof source === 'object' && source !== null) {
    if ('getReader' in source) return readWebStream(source);
    if (Symbol.asyncIterator in source || Symbol.iterator in source) return source;
    if (typeof source.stream === 'function') return readWebStream(source.stream());
  }
  throw new TypeError('A CSV source must be an iterable, an async iterable, a web stream or a Blob.');
}

/** Small enough to stay in the processor's cache through every stage, and to bound what one step can produce. */
export const PIECE_SIZE = 512 * 1024;

export function* slicesOf(bytes: Uint8Array, size: number = PIECE_SIZE): Generator<Uint8Array> {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

export async function* piecesOf(source: Source): AsyncGenerator<Piece> {
  let halfCharacter = '';
  for await (let chunk of chunksOf(source)) {
    if (typeof chunk === 'string') {
      chunk = halfCharacter + chunk;
      halfCharacter = /[\ud800-\udbff]/.test(chunk.slice(-1)) ? chunk.slice(-1) : '';
      chunk = chunk.slice(0, chunk.length - halfCharacter.length);
    }
    yield pieceOf(chunk);
  }
  if (halfCharacter) yield pieceOf(halfCharacter);
}
