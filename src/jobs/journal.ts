import { appendFileSync, closeSync, fdatasyncSync, fstatSync, ftruncateSync, openSync, readFileSync } from 'node:fs';
import type { Journal, JournalSettings } from '../analysis/sweep.js';
import type { Finding, SweepPoint } from '../report/studies.js';
import { Refusal } from '../runtime/refusal.js';
import { listed } from '../wording/phrases.js';
import { fingerprint } from './fingerprint.js';

const VERSION = 1;
const OPENING = '{"journal":"ras sweep",';
const MILLISECONDS_BETWEEN_SYNCS = 1000;

interface Header {
  journal: 'ras sweep';
  version: number;
  /** The fingerprint of the model's text. */
  model: string;
  settings: Record<string, unknown>;
}

/** Keeps a sweep's finished points as JSON lines under a header. Lines are only ever appended. */
export class JournalFile implements Journal {
  private readonly findings = new Map<string, Finding>();
  private readonly descriptor: number;
  private lastSync = 0;

  constructor(
    private readonly file: string,
    text: string,
    settings: JournalSettings,
    isFresh = false,
  ) {
    const set = Object.fromEntries(Object.entries(settings.set ?? {}).map(([name, value]) => [name, String(value)]));
    const model = fingerprint(text.replace(/^\uFEFF/, '').replaceAll('\r\n', '\n'));
    this.descriptor = this.orRefusal(() => openSync(file, 'a+'));
    try {
      this.orRefusal(() =>
        this.start({ journal: 'ras sweep', version: VERSION, model, settings: { ...settings, set } }, isFresh),
      );
    } catch (error) {
      closeSync(this.descriptor);
      throw error;
    }
  }

  find(set: SweepPoint['set']): Finding | undefined {
    return this.findings.get(fingerprint(set));
  }

  record(set: SweepPoint['set'], finding: Finding): void {
    this.orRefusal(() => this.append({ set, ...finding }));
  }

  close(): void {
    this.orRefusal(() => fdatasyncSync(this.descriptor));
    closeSync(this.descriptor);
  }

  private start(header: Header, isFresh: boolean): void {
    if (!fstatSync(this.descriptor).isFile()) throw this.refusal('is not an ordinary file.');
    const content = readFileSync(this.descriptor, 'utf8');
    if (!OPENING.startsWith(content.slice(0, OPENING.length)))
      throw this.refusal('is not a journal, and is left as it is. Name another file.');
    const [first, ...lines] = content.split('\n');
    if (isFresh || lines.length === 0) {
      // Windows does not truncate a file that is open for appending.
      const emptied = openSync(this.file, 'r+');
      ftruncateSync(emptied);
      closeSync(emptied);
      return this.append(header);
    }
    this.requireSame(parsed(first), header);
    for (const { set, ...finding } of lines.map(parsed).filter(isPoint)) this.findings.set(fingerprint(set), finding);
    // A process that was killed may have left half a line, and the next entry must not continue it.
    if (!content.endsWith('\n')) appendFileSync(this.descriptor, '\n');
  }

  private requireSame(found: Partial<Header> | undefined, wanted: Header): void {
    const refuse = (cause: string) => this.refusal(`${cause}. Name another journal, or add --fresh to empty this one.`);
    if (!found) throw refuse('is damaged in its first line');
    if (found.version !== VERSION)
      throw refuse(`has format ${found.version}, and this release reads format ${VERSION}`);
    if (found.model !== wanted.model) throw refuse('is the journal of another model');
    const { settings = {} } = found;
    const differing = Object.keys({ ...settings, ...wanted.settings }).filter(
      (name) => fingerprint([settings[name]]) !== fingerprint([wanted.settings[name]]),
    );
    if (differing.length > 0) throw refuse(`was written with other settings (${listed(differing)})`);
  }

  private append(entry: object): void {
    appendFileSync(this.descriptor, `${JSON.stringify(entry)}\n`);
    if (Date.now() - this.lastSync < MILLISECONDS_BETWEEN_SYNCS) return;
    fdatasyncSync(this.descriptor);
    this.lastSync = Date.now();
  }

  private orRefusal<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      if (error instanceof Refusal) throw error;
      throw this.refusal(`cannot be used as the journal (${(error as Error).message}).`);
    }
  }

  private refusal(cause: string): Refusal {
    return Refusal.because('bad-journal', `\`${this.file}\` ${cause}`);
  }
}

function parsed(line: string): object | undefined {
  try {
    return (JSON.parse(line) as object | null) ?? undefined;
  } catch {
    return undefined;
  }
}

function isPoint(entry: Partial<SweepPoint> | undefined): entry is SweepPoint {
  if (!entry?.set || typeof entry.status !== 'string' || !Array.isArray(entry.diagnostics)) return false;
  return entry.throughput ? Number.isFinite(entry.throughput.total) : typeof entry.reason === 'string';
}
