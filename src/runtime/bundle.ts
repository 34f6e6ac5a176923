/** Locates a file in dist/lib. That folder is as deep as this one, so the path holds from a bundle and from the source. */
export function bundled(name: string): URL {
  return new URL(`../../dist/lib/${name}`, import.meta.url);
}
