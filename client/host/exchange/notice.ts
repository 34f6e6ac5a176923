/** A notification would make a link, even one that runs a command, of `[text](address)` in a user's name. */
export function plainNotice(text: string): string {
  return text.replaceAll('](', ']\u200b(');
}
