import { useEffect, useState } from 'preact/hooks';
import { durationText } from '../../../src/wording/phrases.js';
import type { Unit } from '../phrases.js';
import { useViewState } from '../context.js';
import { median } from './geometry.js';
import type { Recording } from './recording.js';

const SPEEDS = [0.25, 0.5, 1, 2, 4, 8];
/** At the speed 1, a usual lane takes this long. */
const MILLISECONDS_A_LANE = 1000;
const SLIDER_STEPS = 1000;

export interface Playback {
  /** Null while no vehicles are shown. */
  time: number | null;
  isPlaying: boolean;
  speed: number;
  play(isPlaying: boolean): void;
  goTo(time: number | null): void;
  setSpeed(speed: number): void;
}

/** Nothing moves until the user asks. With reduced motion, time then jumps by a lane at a time. */
export function usePlayback(recording: Recording | undefined): Playback {
  const [time, setTime] = useState<number | null>(null);
  const [isPlaying, setPlaying] = useState(false);
  const [speed, setSpeed] = useViewState('map speed', 1);
  const isOver = recording !== undefined && !recording.isCycle && time !== null && time >= recording.length;
  const goTo = (to: number | null) => {
    setPlaying(false);
    setTime(to);
  };
  useEffect(() => () => goTo(null), [recording]);
  useEffect(() => {
    if (!isPlaying || !recording) return undefined;
    if (isOver) return void setPlaying(false);
    const { bars, length, isCycle } = recording;
    const drives = bars.flatMap(({ lane, start, finish }) => (lane && finish > start ? finish - start : []));
    const usual = median(drives) ?? length / 20;
    const least = matchMedia('(prefers-reduced-motion: reduce)').matches ? MILLISECONDS_A_LANE : 0;
    let last = performance.now();
    let frame = requestAnimationFrame(function advance() {
      const passed = performance.now() - last;
      frame = requestAnimationFrame(advance);
      if (passed < least) return;
      last += passed;
      // A hidden page gets no frames, and goes on from where it was.
      const step = (usual * speed * Math.min(passed, MILLISECONDS_A_LANE)) / MILLISECONDS_A_LANE;
      setTime((now) => (isCycle ? ((now ?? 0) + step) % length : Math.min(length, (now ?? 0) + step)));
    });
    return () => cancelAnimationFrame(frame);
  }, [isPlaying, isOver, speed, recording]);
  const play = (isWanted: boolean) => {
    if (isWanted && (time === null || isOver)) setTime(0);
    setPlaying(isWanted);
  };
  return { time, isPlaying, speed, play, goTo, setSpeed };
}

export function Player({ recording, playback, unit }: { recording: Recording; playback: Playback; unit: Unit }) {
  const { name, length } = recording;
  const { time, isPlaying, speed } = playback;
  const clock = `${durationText(Number((time ?? 0).toPrecision(3)), unit)} of ${durationText(length, unit)}`;
  return (
    <div class="controls player">
      <button class="secondary" onClick={() => playback.play(!isPlaying)}>
        {isPlaying ? 'Pause' : 'Play'} {name}
      </button>
      <input
        type="range"
        aria-label={`Time in ${name}`}
        aria-valuetext={clock}
        max={SLIDER_STEPS}
        value={Math.round((SLIDER_STEPS * (time ?? 0)) / length)}
        onInput={({ currentTarget }) => playback.goTo((length * currentTarget.valueAsNumber) / SLIDER_STEPS)}
      />
      <span class="note clock">{clock}</span>
      <select
        aria-label="Speed"
        value={speed}
        onChange={({ currentTarget }) => playback.setSpeed(Number(currentTarget.value))}
      >
        {SPEEDS.map((own) => (
          <option value={own}>{own}×</option>
        ))}
      </select>
      <button class="quiet" aria-disabled={time === null} onClick={() => playback.goTo(null)}>
        Hide the vehicles
      </button>
    </div>
  );
}
