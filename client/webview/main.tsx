import { render } from 'preact';
import type { SolveReport } from '../../src/report/solve.js';
import type { ThinReport } from '../../src/report/thin.js';
import { decisionsText, routesText, stateText, statusText, throughputText } from '../../src/report/wording.js';

declare function acquireVsCodeApi(): { postMessage(message: string): void };
const host = acquireVsCodeApi();

function Page({ report }: { report: SolveReport | ThinReport }) {
  return (
    <main>
      <h1>
        {throughputText(report.throughput.total, report.unit)}, {statusText(report)}
      </h1>
      {report.analysis === 'thin' && (
        <p>
          Keep {Object.values(report.kept).flatMap(routesText).join(', ')}.{' '}
          {report.full && `With all routes: ${throughputText(report.full.total, report.unit)}.`}
          <button onClick={() => host.postMessage('apply')}>Apply</button>
        </p>
      )}
      <table>
        {report.policy.regimes
          .flatMap(({ table }) => table)
          .map(({ state, decisions }) => (
            <tr>
              <td>{stateText(state)}</td>
              <td>{decisionsText(decisions)}</td>
            </tr>
          ))}
      </table>
    </main>
  );
}

window.addEventListener('message', ({ data }) => render(<Page report={data} />, document.body));
host.postMessage('ready');
