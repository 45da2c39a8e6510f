import { FileError, type Diagnostic } from './errors.ts';
import { LIMITS } from './limits.ts';
import { knownBinary } from './signatures.ts';
import type { Source } from './source.ts';

export interface ReadContext {
  /** Notes something that was skipped or is in doubt. */
  warn(line: number | undefined, cause: string): void;
  /** The files that came with this one, for formats that need a companion. */
  companions: readonly Source[];
}

export interface Format<Data, Options = void> {
  id: string;
  label: string;
  /** With the dot, in lower case. The first is used when writing. */
  extensions: string[];
  /** Whether it is offered binary files and zips too. It then looks at `bytes`; a zip that it claims stays whole. */
  binary?: boolean;
  /**
   * How sure it is that the content is of this format: 0 is no, 1 is a signature, under 0.5 is a last resort. A costly
   * test may give 0 at once where it cannot pass `toBeat`, the strongest claim so far.
   */
  detect(source: Source, toBeat?: number): number;
  /** Throws a FileError where nothing can be read. */
  read(source: Source, context: ReadContext): Data;
  write?(data: Data, options: Options): string;
}

export type Reading<Data> =
  | { ok: true; format: string; data: Data; warnings: Diagnostic[] }
  | { ok: false; /** Absent when no format claimed the file. */ format?: string; error: Diagnostic };

type Reader<Data> = Pick<Format<Data>, 'id' | 'binary' | 'detect' | 'read'>;

/** The format that claims the file most strongly; the earlier one wins a tie. */
export function detectFormat<F extends Reader<unknown>>(formats: readonly F[], source: Source) {
  let best: { format: F; confidence: number } | undefined;
  for (const format of formats) {
    if (source.binary && !format.binary) continue;
    const confidence = format.detect(source, best?.confidence);
    if (confidence > (best?.confidence ?? 0)) best = { format, confidence };
    if (confidence >= 1) break;
  }
  return best;
}

export function whyUnread(source: Source): Diagnostic {
  const file = source.name;
  const binary = 'this is a binary file, perhaps a spectrum. Peakdesk reads text files.';
  if (source.binary) return { file, cause: knownBinary(source) ?? binary };
  if (source.head.trim() === '') return { file, cause: 'the file is empty.' };
  return { file, line: 1, cause: 'the content is not in a format that Peakdesk reads.' };
}

export function readAs<Data>(format: Reader<Data>, source: Source, companions: readonly Source[] = []): Reading<Data> {
  const warnings: Diagnostic[] = [];
  const file = source.name;
  let count = 0;
  const warn = (line: number | undefined, cause: string) => {
    if (++count <= LIMITS.warnings) warnings.push({ file, line, cause });
  };
  try {
    const data = format.read(source, { warn, companions });
    if (source.encodingDoubt && !source.binary) warn(source.encodingDoubt.line, source.encodingDoubt.cause);
    const unlisted = count - LIMITS.warnings;
    if (unlisted > 0) warnings.push({ file, cause: `${unlisted} more rows were skipped or are in doubt.` });
    return { ok: true, format: format.id, data, warnings };
  } catch (error) {
    if (error instanceof FileError) return { ok: false, format: format.id, error: error.diagnostic };
    throw error;
  }
}

export function readAny<Data>(
  formats: readonly Reader<Data>[],
  source: Source,
  companions: readonly Source[] = [],
): Reading<Data> {
  const format = detectFormat(formats, source)?.format;
  return format ? readAs(format, source, companions) : { ok: false, error: whyUnread(source) };
}
