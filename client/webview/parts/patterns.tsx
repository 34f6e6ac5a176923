/** Defines fills that tell things apart without colour. The style sheet and saved figures refer to them by id. */
export function Patterns() {
  return (
    <svg class="patterns" aria-hidden="true">
      <defs>
        <pattern id="hatch" width="5" height="5" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">
          <rect class="hatch-ground" width="5" height="5" />
          <rect class="hatch-line" width="2.2" height="5" />
        </pattern>
        <pattern id="cross-hatch" width="5" height="5" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">
          <rect class="hatch-ground" width="5" height="5" />
          <path class="cross-line" d="M0 0h5v1.2H1.2V5H0z" />
        </pattern>
      </defs>
    </svg>
  );
}
