import type { SourceRange } from '../../model/system.js';
import { Refusal } from '../../runtime/refusal.js';
import { count } from '../../wording/numbers.js';
import { listed, quoted, tidy, type Warnings } from '../source.js';
import type { Duration } from '../table/numbers.js';

/** A network is a guide path as a reader found it, in metres and seconds. Its places point into the imported file. */
export interface DraftNetwork {
  zones: NetworkZone[];
  ways: NetworkWay[];
  stations: NetworkStation[];
  /** The number of vehicles, if the file tells it. */
  vehicles?: number;
  comments: string[];
}

export type Coordinates = [x: number, y: number];

export interface NetworkZone {
  name: string;
  /** The name is not from the file, so it gives way to those that are. */
  isMadeUp?: boolean;
  /** The second coordinate points up. */
  position?: Coordinates;
  level?: string;
  /** A vehicle in the zone holds these as well. */
  holds: SharedPart[];
  at: SourceRange;
}

/** A block, a lift or the like, which one vehicle holds at a time. */
export interface SharedPart {
  name: string;
  at: SourceRange;
}

/** A way is one direction of a lane. */
export interface NetworkWay {
  from: NetworkZone;
  to: NetworkZone;
  /** Without a speed, the vehicles' own counts. */
  travel?: Duration | { length: number; speed?: number };
  /** This adds a time that the file does not give. */
  delay?: 'door' | 'lift';
  holds: SharedPart[];
  cost?: number;
  /** Thinning may keep only this way or its opposite. */
  isEither?: boolean;
  at: SourceRange;
}

export interface NetworkStation {
  /** A zone may be a station under its own name. */
  name?: string;
  zones: NetworkZone[];
  /** Loads are handed over there, as they are not at a charger or a parking place. */
  takesLoads: boolean;
}

export function distance([x1, y1]: Coordinates, [x2, y2]: Coordinates): number {
  return Math.hypot(x2 - x1, y2 - y1);
}

export function badLayout(message: string, at?: SourceRange): Refusal {
  return Refusal.because('bad-layout', message, at);
}

/** The things of one kind, by the identifiers with which the file refers to them. */
export class Register<Thing extends { at: SourceRange }> {
  private readonly things = new Map<string, Thing>();

  constructor(private readonly kind: string) {}

  add(id: string, thing: Thing): void {
    if (!tidy(id)) throw badLayout(`This ${this.kind} has no name.`, thing.at);
    const other = this.things.get(id);
    if (other) throw badLayout(`The ${this.kind} ${quoted(id)} is already in line ${other.at.line}.`, thing.at);
    this.things.set(id, thing);
  }

  find(id: string): Thing | undefined {
    return this.things.get(id);
  }

  /** `user` begins the message, as in "The path `a` ends at". */
  get(id: string, user: string, at: SourceRange): Thing {
    const thing = this.things.get(id);
    if (!thing) throw badLayout(`${user} the ${this.kind} ${quoted(id)}, which the file does not have.`, at);
    return thing;
  }

  all(): Thing[] {
    return [...this.things.values()];
  }
}

/** Gives the same part each time that it is named. */
export class SharedParts {
  private readonly parts = new Map<string, SharedPart>();

  called(written: string | undefined, at: SourceRange): SharedPart[] {
    const name = tidy(written ?? '');
    if (!name) return [];
    const part = this.parts.get(name) ?? { name, at };
    this.parts.set(name, part);
    return [part];
  }
}

/** Gathers the things that share a fate, so that a plant with 300 locked paths gets one warning. */
export class Remarks {
  private readonly remarks = new Map<string, { code: string; names: Set<string>; at: SourceRange }>();

  /** The names follow the sentence, after a colon. */
  add(code: string, sentence: string, name: string, at: SourceRange): void {
    const remark = this.remarks.get(sentence) ?? { code, names: new Set(), at };
    this.remarks.set(sentence, remark);
    remark.names.add(name);
  }

  report(warnings: Warnings): void {
    for (const [sentence, { code, names, at }] of this.remarks) {
      const all = listed([...names]);
      warnings.add(code, `${sentence}: ${all}${all.endsWith('…') ? ` (${count(names.size)} in all)` : ''}.`, at);
    }
  }
}
