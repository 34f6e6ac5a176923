/** A built file beside the bundles. This folder and theirs are equally deep, so the source finds it too. */
export function bundled(name: string): URL {
  return new URL(`../../dist/lib/${name}`, import.meta.url);
}
