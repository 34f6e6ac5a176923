import type { ColumnRole } from '../../report/import.js';

export type TableUnit = 'ms' | 's' | 'min' | 'h' | 'd';

const UNITS = wordsFor<TableUnit>({
  ms: 'ms msec millisecond milliseconds',
  s: 's sec secs second seconds sek sekunde sekunden secondes segundos',
  min: 'm min mins mn minute minutes minuten minutos',
  h: 'h hr hrs hour hours stunde stunden heure heures horas',
  d: 'd day days tag tage jour jours dias',
});

/** Headings in lower case, without accents or spaces. */
const ROLES = wordsFor<ColumnRole>({
  process: `process part product job item article sku family partfamily productfamily parttype producttype jobtype
    workpiece teil bauteil produkt artikel werkstuck auftrag piece produit pieza producto`,
  step: `step operation op oper opn seq sequence stage order task opseq operationseq operationsequence stepsequence
    processstep routingstep routestep position pos schritt arbeitsgang arbeitsschritt vorgang avo etape paso operacion`,
  resource: `resource machine workcentre workcenter workctr wc station workstation workplace equipment device instrument
    machinegroup resource1 machine1 primaryresource mainresource maschine arbeitsplatz ressource anlage poste maquina recurso`,
  time: `time duration processingtime processtime proctime cycletime cycle runtime operationtime optime steptime
    machinetime machiningtime servicetime standardtime stdtime zeit dauer bearbeitungszeit stuckzeit temps duree tiempo duracion`,
  unit: 'unit timeunit timeunits uom unitoftime einheit zeiteinheit unite unidad',
  resource2: `resource2 resource3 machine2 secondresource 2ndresource secondaryresource additionalresource extraresource
    auxiliaryresource auxresource secondmachine alsouses alsoneeds operator worker tool tooling fixture werkzeug bediener`,
  capacity: `capacity cap machinecapacity resourcecapacity capacity1 machines machinecount servers slots kapazitat
    capacite capacidad`,
  capacity2: `capacity2 secondcapacity resource2capacity secondresourcecapacity operatorcapacity toolcapacity
    fixturecapacity operators`,
  cv: 'cv cov variability variation coefficientvariation timecv cvtime variabilitycv variationskoeffizient',
  scv: 'scv cv2 squaredcv squaredcoefficientvariation',
  sd: 'sd stdev stddev standarddeviation stddeviation sigma timesd standardabweichung',
  demand: `demand mix share productmix mixweight demandshare volume weeklydemand dailydemand monthlydemand annualdemand
    yearlydemand bedarf nachfrage demande demanda`,
});

/** These can mean something else, so they count only where no other column has the role. */
const LAST_RESORTS = wordsFor({
  process: 'material model parts products processes jobs items',
  step: 'steps operations ops stages',
  resource: 'machines resources stations workcentres workcenters',
  time: 'times durations processingtimes cycletimes',
});

/** `Part no.` and `Part name` both mean the part. */
const LABELS = new Set(['no', 'nr', 'num', 'number', 'id', 'code', 'name', 'of']);
/** They may stand beside a time's unit without changing it. */
const FILLERS = new Set(
  'in per each mean avg average expected pc pcs piece part unit job item stk stuck ea'.split(' '),
);
/** What stands before the unit in `Parts per hour`, `Pcs/h` and `(/min)`. `Time/min` is a time. */
const PER =
  /(?:\bper\s+|(?:\b(?:pcs?|pieces?|parts?|units?|jobs?|items?|cycles?|stk|stück|ea)\.?|[([])\s*\/\s*)(\p{L}+)/iu;
/** As in `Capacity (h/week)` and `Capacity %`, which count no machines. */
const NO_COUNT = /[/%]|\bper\b/i;
/** As in `Volume (cm3)`, which is no demand. */
const SPACE = /[([]\s*([cdm]?m[3³]|cc|[cm]?l|lit(re|er)s?)\s*[)\]]/i;

export interface Heading {
  role?: ColumnRole;
  /** Its role if no other column has that. */
  lastResort?: ColumnRole;
  /** What is left without the labels and the unit. */
  stem: string;
  unit?: TableUnit;
  /** Bracketed text that is no unit. */
  remark?: string;
  isPercent: boolean;
  /** It counts something for each unit of time. */
  isRate: boolean;
}

export function unitOf(word: string): TableUnit | undefined {
  return UNITS.get(word.toLowerCase().replace(/\.$/, ''));
}

/** A unit of measure that counts pieces. */
export function isPiece(word: string): boolean {
  return /^(ea|each|pcs?|pce|pieces?|units?|stk?|stück)\.?$/i.test(word);
}

export function readHeading(whole: string): Heading {
  const text = whole.slice(0, 200);
  const [, before, bracketed = ''] = /^(.+?)(?:[([{](.*))?$/.exec(text) ?? ['', ''];
  const [outer, inner] = [wordsOf(before), wordsOf(bracketed).filter((word) => !FILLERS.has(word))];
  const isPercent = text.includes('%');
  const plain = outer.filter((word) => !LABELS.has(word));
  const measure = plain.filter((word) => !FILLERS.has(word) && !UNITS.has(word)).join('');
  const units = [...(ROLES.has(plain.join('')) ? [] : outer), ...inner].flatMap((word) => UNITS.get(word) ?? []);
  const clock = /\b(h+):mm\b|\bm+:ss\b/i.exec(text);
  const unit = clock ? (clock[1] ? 'h' : 'min') : units[0];
  const isUnderstood = clock || (inner.every((word) => UNITS.has(word)) && units.length <= 1);
  const remark = isUnderstood ? undefined : bracketed.replace(/[)\]}]$/, '') || text;
  const stem = ROLES.has(plain.join('')) ? plain.join('') : measure;
  const isRate = unitOf(PER.exec(text)?.[1] ?? '') !== undefined;
  const role = roleOf(stem, plain, inner, unit);
  const isMisfit =
    (role === 'time' && isRate) ||
    (role === 'demand' && SPACE.test(text)) ||
    ((role === 'capacity' || role === 'capacity2') && (unit !== undefined || NO_COUNT.test(text)));
  // A table whose only resource is a `Tool` or an `Operator`, but not one that has a `Number of machines`.
  const lastResort = role === 'resource2' ? 'resource' : outer.includes('of') ? undefined : LAST_RESORTS.get(stem);
  return { role: isMisfit ? undefined : role, lastResort, stem, unit, remark, isPercent, isRate };
}

function roleOf(stem: string, plain: string[], inner: string[], unit?: TableUnit): ColumnRole | undefined {
  const role = ROLES.get(stem);
  // As in `Variability (SCV)`.
  if (role === 'cv')
    return (['scv', 'sd'] as const).find((kind) => kind === ROLES.get(inner.join(''))) ?? (unit ? 'sd' : 'cv');
  if (stem === plain.join('') || role === 'time' || role === 'sd' || role === 'demand') return role;
  if (ROLES.get(plain[0]) === 'demand' && plain.length > 1 && ['per', 'week', 'month', 'year'].includes(plain[1]))
    return 'demand';
  // As in `Minutes` and `Machine hours`.
  return unit && (stem === '' || ['run', 'processing', 'machine', 'operation', 'process'].includes(stem))
    ? 'time'
    : undefined;
}

function wordsOf(text: string): string[] {
  const plain = text.normalize('NFKD').replace(/\p{M}/gu, '');
  return (
    plain
      .replace(/(\p{Ll}{2})(\p{Lu})/gu, '$1 $2')
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu) ?? []
  );
}

function wordsFor<Meaning extends string>(lists: Record<Meaning, string>): Map<string, Meaning> {
  const entries = Object.entries(lists) as [Meaning, string][];
  return new Map(entries.flatMap(([meaning, words]) => words.split(/\s+/).map((word) => [word, meaning] as const)));
}
