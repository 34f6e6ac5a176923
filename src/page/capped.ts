import type { PageReport } from '../report/page.js';

/** This leaves room for the model's text and outline in a message of 1 MB. */
const MOST_BYTES = 600_000;

/** Shortens the policy's tables until the report is small enough to send to a page. */
export function capped<Shown extends PageReport>(report: Shown): Shown {
  if (report.analysis !== 'solve' && report.analysis !== 'thin') return report;
  const { policy } = report;
  const rows = Math.floor(Math.max(0, ...policy.regimes.map(({ table }) => table.length)) / 2);
  if (rows === 0 || Buffer.byteLength(JSON.stringify(report)) <= MOST_BYTES) return report;
  const regimes = policy.regimes.map((regime) =>
    regime.table.length > rows ? { ...regime, table: regime.table.slice(0, rows), complete: false } : regime,
  );
  return capped({ ...report, policy: { ...policy, regimes } });
}
