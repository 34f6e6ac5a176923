import { useContext, useMemo, useState } from 'preact/hooks';
import type { StageOutline } from '../../../src/report/page.js';
import { wayText } from '../../../src/wording/lanes.js';
import { oddsPercent } from '../../../src/wording/losses.js';
import { figure } from '../../../src/wording/numbers.js';
import { CursorContext, usePage } from '../context.js';
import { fitted } from '../parts/fitted.js';
import { textWidth } from '../parts/measure.js';
import { costText, needsText } from '../phrases.js';
import { curveThrough } from './edges.js';
import { GATE_SIZES, GateMark } from './gate-marks.js';
import type { DrawnEdge, Gate } from './gates.js';
import { layOut, type Box, type BoxSize, type Point } from './layout.js';
import { wrap, type Piece } from './rows.js';

const WIDEST_TEXT = 200;
/** Stages stand this much further apart where there is room. */
const EXTRA_GAP = 50;
/** A drawing may shrink this far to stay on one row. Its smallest text then has 10 pixels. */
const SMALLEST_SCALE = 10 / 11;
/** More labels than this would hide the edges. Each edge still tells its flow when it is pointed at. */
const MOST_LABELS = 60;
const KEY_STEPS: Record<string, number> = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };

export interface DrawnStage extends StageOutline {
  isDropped: boolean;
  /** An unused stage is in service, but no job comes to it. */
  isUnused: boolean;
  /** `start` names it, so jobs are loaded here even if a loop comes back to it. */
  isStart: boolean;
  /** Where a job goes from here, in words. It is empty for a last stage. */
  onward: string;
}

export interface DrawnProcess {
  name: string;
  stages: DrawnStage[];
  gates: Gate[];
  edges: DrawnEdge[];
  /** The carrier that serves every edge, if there is one. The figure's heading names it, so the edges need not. */
  carrier?: string;
}

interface GraphProps {
  process: DrawnProcess;
  /** This flow is drawn thickest. */
  mostFlow: number;
  room: number;
  zoom: number;
}

export function ProcessGraph({ process, mostFlow, room, zoom }: GraphProps) {
  const { name, stages, gates, edges } = process;
  const { host } = usePage();
  const cursor = useContext(CursorContext);
  const [focused, setFocused] = useState(0);
  const labels = labelsOf(process);
  const lines = linesOf(stages);
  const stageSizes = stages.map((_, at): BoxSize => {
    const widths = lines[at].map((line, index) => (index === 0 ? textWidth(line, 12, 600) : textWidth(line, 11)));
    return { width: Math.ceil(Math.max(48, ...widths)) + 18, height: 12 + 14 * lines[at].length };
  });
  const sizes = [...stageSizes, ...gates.map(({ kind }) => GATE_SIZES[kind])];
  const gap = edges.length > 1.5 * stages.length ? 56 : 30;
  // An edge that closes a loop is laid out the other way round, so that all else reads from left to right.
  const links = edges.map(({ from, to, isBack }, index) => ({
    from: isBack ? to : from,
    to: isBack ? from : to,
    label: { width: labels[index] ? Math.ceil(textWidth(labels[index], 11)) + 8 : 0, height: labels[index] ? 16 : 0 },
  }));
  const shape = JSON.stringify([sizes, links]);
  const withGap = (ranksep: number) => layOut(sizes, links, { rankdir: 'LR', nodesep: 14, edgesep: 6, ranksep });
  const tight = useMemo(() => withGap(gap), [shape]);
  const gaps = new Set(tight.boxes.map(({ x }) => x)).size - 1;
  const isRoomy = gaps > 0 && zoom * (tight.width + gaps * EXTRA_GAP + 14) <= room;
  const layout = useMemo(() => (isRoomy ? withGap(gap + EXTRA_GAP) : tight), [tight, isRoomy]);
  const fit = room / (layout.width + 14);
  const scale = zoom * (fit < 1 && fit >= SMALLEST_SCALE ? fit : 1);
  const { width, height, boxes, paths } = useMemo(() => wrap(layout, links, room / scale), [layout, room, scale]);

  const thinnestFirst = [...edges.entries()].sort(([, a], [, b]) => (a.flow ?? 0) - (b.flow ?? 0));

  const nameOf = (node: number) => stages.at(node)?.name ?? gates[node - stages.length].kind;

  function onKeyDown(event: KeyboardEvent, index: number): void {
    if (event.key === 'Enter' || event.key === ' ')
      host.send({ kind: 'revealStage', process: name, stage: stages[index].name });
    else if (Object.hasOwn(KEY_STEPS, event.key)) {
      const all = (event.currentTarget as SVGElement).parentElement?.children;
      (all?.[index + KEY_STEPS[event.key]] as SVGElement | undefined)?.focus();
    } else return;
    event.preventDefault();
  }

  return (
    <svg width={Math.floor(width * scale)} height={height * scale} viewBox={`0 0 ${width} ${height}`}>
      {thinnestFirst.map(([index, { from, to, flow, isDropped, by, odds, isBack }]) => (
        <g
          class={`edge ${isDropped ? 'dropped' : flow ? '' : 'plain'}${odds === undefined || isDropped || flow === 0 ? '' : ' drawn'}`}
        >
          <title>
            {`${nameOf(from)} -> ${nameOf(to)}${by ? ` by ${by}` : ''}`}
            {isDropped ? ', dropped' : flow !== undefined && `, flow ${figure(flow, 4)}`}
          </title>
          {paths[index].pieces.map((piece) => (
            <EdgePiece
              piece={isBack ? turnedRound(piece) : piece}
              thickness={flow && !isDropped ? 1.25 + (4.25 * flow) / mostFlow : 1.1}
            />
          ))}
        </g>
      ))}
      {gates.map(({ kind, title }, index) => (
        <g
          class={
            edges.some(({ to, isDropped }) => to === stages.length + index && !isDropped) ? 'gate' : 'gate dropped'
          }
        >
          <title>{title}</title>
          <GateMark kind={kind} box={boxes[stages.length + index]} />
        </g>
      ))}
      {labels.map(
        (label, index) => label && <FlowLabel label={label} at={paths[index].label} {...links[index].label} />,
      )}
      <g>
        {stages.map((stage, index) => (
          <g
            key={stage.name}
            class={`stage ${stage.isDropped ? 'dropped' : stage.isUnused ? 'unused' : ''}`}
            role="button"
            tabindex={index === Math.min(focused, stages.length - 1) ? 0 : -1}
            aria-current={cursor?.process === name && cursor.stage === stage.name}
            onClick={() => host.send({ kind: 'revealStage', process: name, stage: stage.name })}
            onFocus={() => setFocused(index)}
            onKeyDown={(event) => onKeyDown(event, index)}
          >
            <title>{describe(stage)}</title>
            <StageBox lines={lines[index]} box={boxes[index]} />
          </g>
        ))}
      </g>
    </svg>
  );
}

/** An edge tells its odds, whether it leads back, its flow and its carrier. */
function labelsOf(process: DrawnProcess): string[] {
  const { edges, carrier } = process;
  const flows = flowLabels(process);
  const namesCarriers = !carrier && edges.filter(({ by }) => by).length <= MOST_LABELS;
  return edges.map(({ odds, by, isBack }, index) => {
    const kind = [odds !== undefined && oddsPercent(odds), isBack && 'back'].filter(Boolean).join(' ');
    const figures = [kind, flows[index]].filter(Boolean).join(': ');
    return by && namesCarriers ? `${figures} by ${fitted(by, WIDEST_TEXT / 2, { size: 11 })}`.trimStart() : figures;
  });
}

/** A flow is written where it starts, splits, shrinks or has just merged; elsewhere it is that of the edge before. */
function flowLabels({ stages, gates, edges }: DrawnProcess): string[] {
  const used = edges.filter(({ flow }) => flow);
  const isNew = (node: number) => {
    if (node >= stages.length) return ['chance', 'choice'].includes(gates[node - stages.length].kind);
    if (stages[node].yield !== undefined || stages[node].isStart) return true;
    return used.filter(({ to }) => to === node).length !== 1 || used.filter(({ from }) => from === node).length > 1;
  };
  // Where a job can repeat a stage at once, the way back has the only room for a label.
  const isCrowded = ({ from, to, isBack }: DrawnEdge) =>
    !isBack && edges.some((other) => other.isBack && other.from === to && other.to === from);
  const labels = edges.map((edge) => (edge.flow && isNew(edge.from) && !isCrowded(edge) ? figure(edge.flow, 3) : ''));
  return labels.filter(Boolean).length <= MOST_LABELS ? labels : labels.fill('');
}

function FlowLabel({ label, at, width, height }: { label: string; at: Point } & BoxSize) {
  return (
    <g class="flow" transform={`translate(${at.x - 3} ${at.y})`}>
      <rect x={-width / 2} y={-height / 2} rx={height / 2} {...{ width, height }} />
      <text text-anchor="middle" y="4">
        {label}
      </text>
    </g>
  );
}

/** Gives the lines of each stage's box: its name, what it needs, its time, its wait, its yield and its cost. */
function linesOf(stages: DrawnStage[]): string[][] {
  const [names, ways, needs, times] = [
    stages.map(({ name }) => name),
    stages.map(({ trip }) => (trip ? wayText(trip) : '')),
    stages.map(usesText),
    stages.map(({ time }) => time ?? ''),
  ];
  return stages.map((_, index) =>
    [
      fitted(names[index], WIDEST_TEXT, { weight: 600, among: names }),
      fitted(ways[index], WIDEST_TEXT, { size: 11, among: ways }),
      fitted(needs[index], WIDEST_TEXT, { size: 11, among: needs }),
      fitted(times[index], WIDEST_TEXT, { size: 11, among: times }),
      stages[index].wait ?? '',
      yieldText(stages[index]),
      priceText(stages[index]),
    ].filter(Boolean),
  );
}

function usesText({ trip, needs }: StageOutline): string {
  return trip?.uses.length === 0 ? '' : needsText({ needs: trip?.uses ?? needs });
}

function priceText({ cost }: StageOutline): string {
  return cost === undefined ? '' : costText(cost);
}

function yieldText({ yield: good }: StageOutline): string {
  return good === undefined ? '' : good === 0 ? 'all scrap' : `yield ${oddsPercent(good)}`;
}

function describe(stage: DrawnStage): string {
  const fate = stage.isDropped ? 'dropped' : stage.onward && `then ${stage.onward}`;
  const { name, trip, time, wait, isUnused } = stage;
  const what = trip ? `Trip ${name} from ${trip.from} to ${trip.to}` : `Stage ${name}`;
  const uses = usesText(stage) && `uses ${usesText(stage)}`;
  return [what, uses, time, wait, yieldText(stage), priceText(stage), isUnused && 'not used', fate]
    .filter(Boolean)
    .join(', ');
}

function StageBox({ lines, box: { x, y, width, height } }: { lines: string[]; box: Box }) {
  const [left, top] = [x - width / 2, y - height / 2];
  return (
    <>
      <rect class="ring" x={left - 3.5} y={top - 3.5} width={width + 7} height={height + 7} rx="9" />
      <rect class="box" x={left} y={top} width={width} height={height} rx="6" />
      {lines.map((line, index) => (
        <text class={index === 0 ? 'strong' : 'muted'} text-anchor="middle" x={x} y={top + 17 + 14 * index}>
          {line}
        </text>
      ))}
    </>
  );
}

function turnedRound({ points, comesFrom, goesTo }: Piece): Piece {
  return { points: points.toReversed(), comesFrom: goesTo, goesTo: comesFrom };
}

function EdgePiece({ piece: { points, comesFrom, goesTo }, thickness }: { piece: Piece; thickness: number }) {
  const tip = points[points.length - 1];
  const half = 3 + thickness / 2;
  const heading = tip.x < points[0].x ? -1 : 1;
  const end = goesTo ? tip : { x: tip.x - 1.6 * half * heading, y: tip.y };
  return (
    <>
      <path class="line" stroke-width={thickness} d={curveThrough([...points.slice(0, -1), end])} />
      {!goesTo && <path class="head" d={`M${tip.x},${tip.y}L${end.x - 0.5 * heading},${tip.y - half}v${2 * half}z`} />}
      {comesFrom && <Connector at={points[0]} letter={comesFrom} />}
      {goesTo && <Connector at={tip} letter={goesTo} />}
    </>
  );
}

function Connector({ at: { x, y }, letter }: { at: Point; letter: string }) {
  return (
    <>
      <circle class="connector" cx={x} cy={y} r="9" />
      <text class="muted" text-anchor="middle" x={x} y={y + 4}>
        {letter}
      </text>
    </>
  );
}
