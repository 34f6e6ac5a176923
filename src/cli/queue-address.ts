/** The address that `--queue` stands for. */
export function queueAddress(flag: string | boolean | undefined): string | undefined {
  return flag === true ? process.env.RAS_QUEUE : flag || undefined;
}
