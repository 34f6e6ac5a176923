import type { Report } from '../../../src/report/report.js';
import { Message } from '../parts/message.js';

const NAMES = { error: 'Error', warning: 'Warning', info: 'Note' };

/** Shows the report's diagnostics. */
export function Remarks({ report }: { report: Report }) {
  return (
    <>
      {report.diagnostics.map((diagnostic) => (
        <p class={`remark ${diagnostic.severity}`}>
          <strong>{NAMES[diagnostic.severity]}.</strong> <Message diagnostic={diagnostic} />
        </p>
      ))}
    </>
  );
}
