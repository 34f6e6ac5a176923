/** The policy in a form that a person can read. */
export interface Explanation {
  rules?: string[];
}
