import { headroomOf, totalDemand } from '../../model/demand.js';
import type { System } from '../../model/system.js';
import type { Diagnostic } from '../../report/report.js';
import type { DemandAnswer, ThinReport } from '../../report/thin.js';
import { diagnostic } from '../../runtime/refusal.js';
import type { MethodRun } from '../../thinning/searches/methods.js';
import { percent } from '../../wording/numbers.js';
import { rateText } from '../../wording/phrases.js';

const MAY_BE_CHEAPER =
  'The search for a cheaper selection with the same throughput was not finished, so there may be one.';

/** Adds what is known about cheaper selections: those that make as much, or those that meet the demand. */
export function withEconomy(
  report: ThinReport,
  system: System,
  { demand, mayBeCheaper, interruption }: Pick<MethodRun, 'demand' | 'mayBeCheaper' | 'interruption'>,
): ThinReport {
  const isOpen = mayBeCheaper && !demand?.met;
  const diagnostics = [
    ...report.diagnostics,
    ...(isOpen ? [diagnostic('info', 'search-incomplete', MAY_BE_CHEAPER)] : []),
    ...(demand && !demand.met ? [shortfall(report, system, demand)] : []),
  ];
  if (!demand) return { ...report, diagnostics };
  const isUnproved = report.status === 'optimal' && !demand.proved;
  const { furtherPaths } = report;
  return {
    ...report,
    diagnostics,
    meetDemand: demand,
    // Once the demand is met, the aim is a smaller selection, of which a bound on the throughput says nothing.
    ...(furtherPaths &&
      demand.met && { furtherPaths: { ...furtherPaths, couldHelp: furtherPaths.trips.length > 0 && demand.size > 0 } }),
    ...(isUnproved && { status: 'bounded', stopped: interruption ?? report.stopped }),
  };
}

function shortfall({ throughput, full, unit }: ThinReport, system: System, { proved }: DemandAnswer): Diagnostic {
  const demand = totalDemand(system) ?? 0;
  const hasBudgets = [system, ...system.processes].some(({ budgets }) => budgets.length > 0);
  const none = `No selection${hasBudgets ? ' within the budgets' : ''} ${proved ? 'meets' : 'was found that meets'}`;
  const short = percent(Math.max(0.001, 1 - (headroomOf(system, throughput) ?? 0)));
  const advice =
    !full || !hasBudgets
      ? ''
      : full.upper < demand
        ? ' Not even all routes together meet it.'
        : full.lower >= demand
          ? ' All routes together meet it, so raise a budget or remove it.'
          : '';
  const message = `${none} the demand of ${rateText(demand, unit)}. This is the best one, and it falls ${short} short.${advice}`;
  return diagnostic('warning', 'demand-not-met', message);
}
