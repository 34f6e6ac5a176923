/** Keeps a user's text plain. A notification would turn `[text](address)` into a link, which may even run a command. */
export function plainNotice(text: string): string {
  return text.replaceAll('](', ']\u200b(');
}
