import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import type { DiagramState, StateDiagram } from '../../../src/report/questions.js';
import type { Step } from '../../../src/report/report.js';
import { count, counted, percent } from '../../../src/wording/numbers.js';
import { usePage } from '../context.js';
import { layOut, type Box, type GraphLayout, type Point } from '../graph/layout.js';
import { Figure, lineKey, swatch } from '../parts/figure.js';
import { fitted } from '../parts/fitted.js';
import { textWidth } from '../parts/measure.js';
import { Table } from '../parts/table.js';

/** A list of stages is broken at this many pixels, and a single name is shortened at `WIDEST_LINE`. */
const FULL_LINE = 110;
const WIDEST_LINE = 200;
const LINE = 14;
const ARROW = 7;

const KINDS = {
  used: 'safe',
  refused: 'safe, not admitted',
  unsafe: 'unsafe',
  deadlock: 'deadlock',
};

function kindOf({ safety, isAdmitted }: DiagramState): keyof typeof KINDS {
  return safety !== 'safe' ? safety : isAdmitted ? 'used' : 'refused';
}

export function Diagram({ diagram }: { diagram: StateDiagram }) {
  const { states, transitions } = diagram;
  const { wording } = usePage();
  const contents = useMemo(() => states.map((state) => contentOf(state, diagram)), [diagram]);
  const among = [...new Set(contents.flatMap((own) => own.flat()))];
  const texts = contents.map((own) => own.flatMap((parts) => linesOf(parts, among)));
  const lines = states.map((state, index) => [...texts[index], remarkOn(state)].filter(Boolean));
  const stateText = (state: number) => contents[state].map((parts) => parts.join(', ')).join('; ');
  const layout = useMemo(() => {
    const sizes = lines.map((own) => ({
      width: Math.max(32, ...own.map((line) => textWidth(line))) + 16,
      height: LINE * own.length + 10,
    }));
    // With the unloadings turned round only rework makes a cycle, so the empty system comes first and work flows downwards.
    const label = { width: 0, height: 0 };
    const links = transitions.map(({ from, to, move }) =>
      move.to === null ? { from: to, to: from, label } : { from, to, label },
    );
    const drawn = layOut(sizes, links, { nodesep: 16, edgesep: 10, ranksep: 30, marginx: 4, marginy: 4 });
    transitions.forEach(({ move }, index) => move.to === null && drawn.paths[index].through.reverse());
    return drawn;
  }, [diagram]);

  const kinds = new Set(states.map(kindOf));
  const hasPolicy = transitions.some(({ isUsed }) => isUsed !== null);
  const isAllowed = ({ from, to }: { from: number; to: number }) => states[from].isAdmitted && states[to].isAdmitted;
  const isChance = ({ move }: { move: Step }) => move.drawn !== undefined || move.isScrapped === true;
  const hasDraws = transitions.some(({ move }) => move.drawn !== undefined);
  const lookOf = (own: (typeof transitions)[number]) =>
    isAllowed(own) ? (isChance(own) ? 'drawn' : own.isUsed ? '' : 'plain') : 'dropped';
  const legend = [
    ...Object.entries(KINDS).flatMap(([kind, label]) =>
      kinds.has(kind as keyof typeof KINDS) ? swatch(label, `tile ${kind}`) : [],
    ),
    ...(hasPolicy ? [lineKey('the policy’s moves', '', 2)] : []),
    ...(transitions.some((transition) => lookOf(transition) === 'plain')
      ? [lineKey(hasPolicy ? 'other allowed moves' : 'allowed moves', 'plain', 1)]
      : []),
    ...(transitions.some((transition) => lookOf(transition) === 'drawn')
      ? [lineKey('what chance does', 'drawn', hasPolicy ? 2 : 1)]
      : []),
    ...(kinds.has('unsafe') || kinds.has('deadlock') || kinds.has('refused')
      ? [lineKey('prevented by the supervisor', 'dropped', 1)]
      : []),
  ];
  const unsafe = states.filter(({ safety }) => safety !== 'safe').length;
  const note = `The system starts empty, at the top. Each box lists the stages that have a job${hasPolicy ? ', and the policy’s share of time there' : ''}. From an unsafe state, deadlock can no longer be ${hasDraws ? 'ruled out' : 'avoided'}.`;
  return (
    <>
      <h3>The states</h3>
      <Figure
        title="State diagram"
        detail={`${counted(states.length, 'state')}, ${count(unsafe)} unsafe`}
        {...{ legend, note }}
        isZoomable
      >
        {(room: number, zoom: number) => {
          const { boxes, paths } = layout;
          return (
            <Canvas {...{ layout, room, zoom }}>
              {transitions.map(({ from, to, move, isUsed }, index) => (
                <g class={`edge ${lookOf(transitions[index])}`}>
                  <title>{wording(move)}</title>
                  <Arrow
                    from={boxes[from]}
                    to={boxes[to]}
                    through={paths[index].through}
                    thickness={isUsed ? 2 : 0.8}
                  />
                </g>
              ))}
              {boxes.map(({ x, y, width, height }, index) => (
                <g transform={`translate(${x} ${y - height / 2})`}>
                  <rect class={`tile ${kindOf(states[index])}`} x={-width / 2} {...{ width, height }} rx="6" />
                  {lines[index].map((line, row) => (
                    <text
                      class={row < texts[index].length ? undefined : 'muted'}
                      text-anchor="middle"
                      y={16 + LINE * row}
                    >
                      {line}
                    </text>
                  ))}
                </g>
              ))}
            </Canvas>
          );
        }}
      </Figure>
      <details>
        <summary>The diagram as a table</summary>
        <Table
          title="Moves between states"
          rows={transitions}
          columns={[
            { title: 'From', value: ({ from }) => stateText(from) },
            { title: 'Move', value: ({ move }) => wording(move) },
            { title: 'To', value: ({ to }) => stateText(to) },
            { title: 'Which is', value: ({ to }) => KINDS[kindOf(states[to])] },
          ]}
        />
      </details>
    </>
  );
}

interface CanvasProps {
  layout: GraphLayout;
  room: number;
  zoom: number;
  children: ComponentChildren;
}

/** A wide diagram scrolls instead of shrinking, so that its text stays legible. It opens at the first state. */
function Canvas({ layout: { width, height, boxes }, room, zoom, children }: CanvasProps) {
  const canvas = useRef<SVGSVGElement>(null);
  const start = boxes[0].x * zoom;
  useLayoutEffect(() => canvas.current?.parentElement?.scrollTo({ left: start - room / 2 }), [start, room]);
  return (
    <svg
      ref={canvas}
      class="centred"
      role="img"
      aria-label="The states and moves that the table below lists"
      width={width * zoom}
      height={height * zoom}
      viewBox={`0 0 ${width} ${height}`}
    >
      {children}
    </svg>
  );
}

/**
 * Lists the occupied stages of each process that has jobs. The first of them also names the process. The parts that
 * are not yet loaded follow from the others.
 */
function contentOf({ jobs }: DiagramState, { stages }: StateDiagram): string[][] {
  const processes = [...new Set(stages.map(({ process }) => process))];
  const content = processes.map((name) =>
    stages
      .flatMap(({ process, stage, isToCome }, index) =>
        process === name && !isToCome && jobs[index] > 0 ? `${jobs[index] > 1 ? `${jobs[index]}×` : ''}${stage}` : [],
      )
      .map((part, index) => (index === 0 && processes.length > 1 ? `${name}: ${part}` : part)),
  );
  return jobs.some((present) => present > 0) ? content.filter(({ length }) => length > 0) : [['empty']];
}

function linesOf(parts: string[], among: string[]): string[] {
  const lines: string[] = [];
  for (const part of parts.map((whole) => fitted(whole, WIDEST_LINE, { among }))) {
    const last = lines.pop();
    if (last === undefined) lines.push(part);
    else lines.push(...(textWidth(`${last}, ${part}`) <= FULL_LINE ? [`${last}, ${part}`] : [`${last},`, part]));
  }
  return lines;
}

function remarkOn(state: DiagramState): string {
  if (state.safety !== 'safe') return state.safety;
  if (!state.isAdmitted) return 'not admitted';
  return state.shareOfTime ? percent(state.shareOfTime) : '';
}

/** Finds where the line from a box's centre towards a point leaves the box. */
function rim(box: Box, towards: Point): Point {
  const [dx, dy] = [towards.x - box.x, towards.y - box.y];
  const share = 1 / Math.max(Math.abs(dx) / (box.width / 2), Math.abs(dy) / (box.height / 2));
  return { x: box.x + share * dx, y: box.y + share * dy };
}

function Arrow({ from, to, through, thickness }: { from: Box; to: Box; through: Point[]; thickness: number }) {
  const start = rim(from, through[0] ?? to);
  const last = through.at(-1) ?? start;
  const tip = rim(to, last);
  const angle = Math.atan2(tip.y - last.y, tip.x - last.x);
  const end = { x: tip.x - (ARROW - 1) * Math.cos(angle), y: tip.y - (ARROW - 1) * Math.sin(angle) };
  const bends = through.map((point, index) => {
    const next = through[index + 1];
    const to = next ? { x: (point.x + next.x) / 2, y: (point.y + next.y) / 2 } : end;
    return `Q${point.x} ${point.y} ${to.x} ${to.y}`;
  });
  return (
    <>
      <path class="line" stroke-width={thickness} d={`M${start.x} ${start.y}${bends.join('')}L${end.x} ${end.y}`} />
      <path
        class="head"
        d={`M0 0l${-ARROW} -3.5v7z`}
        transform={`translate(${tip.x} ${tip.y}) rotate(${(angle * 180) / Math.PI})`}
      />
    </>
  );
}
