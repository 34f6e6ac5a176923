export type Unit = 'h' | null;

export function perTime(unit: Unit): string {
  return unit ? 'per hour' : 'per unit of time';
}
