import type { ColumnRole } from '../../report/import.js';
import { isRunningCost, withoutCurrency } from './money.js';
import { FILLERS, namesRate, UNITS, type TableUnit } from './units.js';
import { wordsFor, wordsOf } from './words.js';

/** The headings are in lower case, without accents or spaces. Codes such as `vornr` are the names of SAP's fields. */
const ROLES = wordsFor<ColumnRole>({
  process: `process part product job item article sku family partfamily productfamily parttype producttype jobtype
    workpiece teil bauteil produkt artikel werkstuck auftrag piece produit pieza producto producttmpl producttemplate matnr`,
  step: `step operation op oper opn seq sequence stage order task opseq operationseq operationsequence stepsequence
    processstep routingstep routestep position pos schritt arbeitsgang arbeitsschritt vorgang avo etape paso operacion
    operationactivity opac vornr`,
  resource: `resource machine workcentre workcenter workctr wc station workstation workplace equipment device instrument
    machinegroup resource1 machine1 primaryresource mainresource maschine arbeitsplatz ressource anlage poste maquina recurso
    arbpl`,
  time: `time duration processingtime processtime proctime cycletime cycle runtime operationtime optime steptime
    machinetime machiningtime servicetime standardtime stdtime zeit dauer bearbeitungszeit stuckzeit temps duree tiempo duracion
    maschinenzeit timecycle standardvalue2 vgw02`,
  unit: 'unit timeunit timeunits uom unitoftime einheit zeiteinheit unite unidad vge02',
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
    yearlydemand hourlydemand demandrate tagesbedarf wochenbedarf monatsbedarf jahresbedarf bedarf nachfrage demande demanda`,
  operation: `description desc operationdescription operationdesc opdescription opdesc stepdescription activity
    operationtext operationshorttext shorttext beschreibung bezeichnung kurztext kurztextvorgang descripcion ltxa1`,
  quantity: 'basequantity baseqty referencequantity basismenge quantitedebase cantidadbase bmsch',
  efficiency: 'efficiency timeefficiency eff wirkungsgrad zeitgrad leistungsgrad efficacite eficiencia',
  yield: `yield yieldrate yieldfactor yieldpercent yieldpercentage yieldpct operationyield opyield stepyield processyield
    plannedyield firstpassyield fpy goodrate qualityrate ausbeute gutanteil rendement rendimiento`,
  scrap: `scrap scraprate scrapfactor scrappercent scrappercentage scrappct operationscrap opscrap plannedscrap rejects
    rejectrate defectrate ausschuss ausschussquote ausschussrate ausschussfaktor vorgangsausschuss rebut rebuts tauxderebut
    merma desperdicio aufak`,
  mtbf: `mtbf mttf machinemtbf meantimebetweenfailure meantimebetweenfailures timebetweenfailure timebetweenfailures
    meantimetofailure timetofailure mittlererausfallabstand ausfallabstand tmef`,
  mttr: `mttr machinemttr meantimetorepair timetorepair meanrepairtime repairtime mittlerereparaturzeit reparaturzeit
    reparaturdauer tempsdereparation tiempodereparacion tmpr`,
  predecessors: `predecessor predecessors pred preds immediatepredecessor immediatepredecessors predecessoroperation
    predecessoroperations precededby precedingoperation precedingoperations precedingtasks previousoperation
    previousoperations previousop prevop previousstep previoussteps after dependson dependencies blockedby
    blockedbyoperationids vorganger predecesseur predecesseurs predecesor predecesora predecesoras predecesores`,
  cost: `cost costs qualificationcost qualificationcosts qualcost toolingcost fixturecost fixedcost oneoffcost onetimecost
    stagecost nre kosten einmalkosten fixkosten qualifizierungskosten werkzeugkosten cout couts coste costo`,
  price: `machineprice resourceprice equipmentprice machinecost resourcecost equipmentcost machinepurchaseprice investment
    capex capitalcost investition anschaffungskosten maschinenpreis investissement inversion`,
});

/** These can mean something else, so they count only where no other column has the role. */
const LAST_RESORTS = wordsFor({
  process: 'material model parts products processes jobs items productvariant billmaterial bom routing plnnr',
  step: 'steps operations ops stages',
  resource: 'machines resources stations workcentres workcenters workstationtype',
  time: 'times durations processingtimes cycletimes manualduration defaultduration timecyclemanual',
});

/** A unit may stand beside these headings without brackets, as in `MTBF hours` and `Scrap in %`. */
const WITH_UNITS: ColumnRole[] = ['time', 'sd', 'demand', 'mtbf', 'mttr', 'yield', 'scrap'];
/** `Part no.` and `Part name` both mean the part. */
const LABELS = new Set(['no', 'nr', 'num', 'number', 'id', 'code', 'name', 'of']);
/** One of these follows `Demand` in a heading that says for what time it is. */
const PERIOD_WORDS = new Set('per pro par por je week month year shift woche monat jahr'.split(' '));
/** `Capacity (h/week)` and `Capacity %` count no machines. */
const NO_COUNT = /[/%]|\bper\b/i;
/** `Volume (cm3)` is no demand. */
const SPACE = /[([]\s*([cdm]?m[3³]|cc|[cm]?l|lit(re|er)s?)\s*[)\]]/i;
/** `Pcs per cycle` is no time. */
const PER_CYCLE = /\b(pcs?|pieces?|parts?|units?)\.?\s*(per|\/)\s*cycle/i;
/** `Scrap (kg)` and `Yield (pcs)` are no shares. */
const AMOUNT = /\b(pcs?|pieces?|parts?|units?|ea|stk|qty|quantity|kg|g|lbs?|t|eur|usd)\b|\p{Sc}/iu;
/** These headings say in words that they are in per cent. SAP's scrap factor always is. */
const IN_PERCENT = /%|per ?cent|pct|prozent|^aufak$/i;
/** `Minutes per 100` and `Time (h/1,000 pcs)` give the time for that many parts. */
const BASE_QUANTITY = /(?<=(?:\bper|\/)\s?)[1-9]\d*(?:[,. ]000)*\b/i;

/** A step is written as `20`, `020`, `2.5` or `Op 20`. */
export const STEP_NUMBER =
  /^(?:(?:op|operation|step|seq|stage|task|ag|[ost])[ ._#-]{0,2}|[#'])?(\d{1,15}(?:[.,]\d{0,15}(?:e\+\d\d)?)?)$/i;

export interface Heading {
  role?: ColumnRole;
  /** The column takes this role if no other column has it. */
  lastResort?: ColumnRole;
  /** The stem is what remains without the labels and the unit. */
  stem: string;
  unit?: TableUnit;
  /** The program that writes this heading means this unit, without saying so. */
  impliedUnit?: TableUnit;
  /** A time under this heading is for so many parts. */
  baseQuantity?: number;
  /** A remark is text in brackets that is no unit. */
  remark?: string;
  isPercent: boolean;
  /** The column counts something for each unit of time. */
  isRate: boolean;
  /** The column is filled only in the first row of each part, and holds for all of them. */
  isOfPart?: boolean;
}

export function readHeading(whole: string): Heading {
  const text = whole.slice(0, 200);
  const money = plainHeading(withoutCurrency(text).replace(/ in$/i, ''));
  if (money.role === 'cost' || money.role === 'price')
    return isRunningCost(text) ? { ...money, role: undefined } : money;
  const digits = BASE_QUANTITY.exec(text)?.[0].replace(/\D/g, '');
  if (digits === undefined) return plainHeading(text);
  const asTime = plainHeading(text.replace(BASE_QUANTITY, ''));
  return { ...(asTime.role === 'time' ? asTime : plainHeading(text)), baseQuantity: Number(digits) };
}

function plainHeading(text: string): Heading {
  const [, before, bracketed = ''] = /^(.+?)(?:[([{](.*))?$/.exec(text) ?? ['', ''];
  const [outer, inner] = [wordsOf(before), wordsOf(bracketed).filter((word) => !FILLERS.has(word))];
  const isPercent = IN_PERCENT.test(text);
  const plain = outer.filter((word) => !LABELS.has(word));
  const measure = plain.filter((word) => !FILLERS.has(word) && !UNITS.has(word)).join('');
  const units = [...(ROLES.has(plain.join('')) ? [] : outer), ...inner].flatMap((word) => UNITS.get(word) ?? []);
  const clock = /\b(h+):mm\b|\bm+:ss\b/i.exec(text);
  const unit = clock ? (clock[1] ? 'h' : 'min') : units[0];
  const isUnderstood = clock || (inner.every((word) => UNITS.has(word)) && units.length <= 1);
  const remark = isUnderstood ? undefined : bracketed.replace(/[)\]}]$/, '') || text;
  const stem = ROLES.has(plain.join('')) ? plain.join('') : measure;
  const isRate = namesRate(text);
  const role = roleOf(stem, plain, inner, unit);
  const isMisfit =
    (role === 'time' && (isRate || PER_CYCLE.test(text))) ||
    ((role === 'yield' || role === 'scrap') && (unit !== undefined || (!isPercent && AMOUNT.test(text)))) ||
    (role === 'demand' && SPACE.test(text)) ||
    ((role === 'capacity' || role === 'capacity2') && (unit !== undefined || NO_COUNT.test(text)));
  // A table's only resource may be a `Tool`, an `Operator` or its `Machines`, but never its `Number of machines`.
  const isCount = outer.includes('of') && outer[0] !== 'bill';
  const lastResort = role === 'resource2' ? 'resource' : isCount ? undefined : LAST_RESORTS.get(stem);
  return { role: isMisfit ? undefined : role, lastResort, stem, unit, remark, isPercent, isRate };
}

function roleOf(stem: string, plain: string[], inner: string[], unit?: TableUnit): ColumnRole | undefined {
  const role = ROLES.get(stem);
  // The brackets of `Variability (SCV)` say which measure it is.
  if (role === 'cv')
    return (['scv', 'sd'] as const).find((kind) => kind === ROLES.get(inner.join(''))) ?? (unit ? 'sd' : 'cv');
  if (stem === plain.join('') || (role && WITH_UNITS.includes(role))) return role;
  if (ROLES.get(plain[0]) === 'demand' && plain.length > 1 && PERIOD_WORDS.has(plain[1])) return 'demand';
  // `Minutes` and `Machine hours` name a time by its unit.
  return unit && (stem === '' || ['run', 'processing', 'machine', 'operation', 'process'].includes(stem))
    ? 'time'
    : undefined;
}
