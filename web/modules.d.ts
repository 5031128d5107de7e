// What the build supplies, and the parts that we use of packages that ship no types.

/** The files of data/examples in base64, by their names. */
declare module "#examples" {
  const files: Record<string, string>;
  export default files;
}

/** The file's bytes, deflated. */
declare module "*.ttf" {
  const bytes: Uint8Array;
  export default bytes;
}

declare module "mathjax" {
  export function init(config: object): Promise<{
    tex2svg(tex: string, options: { display: boolean }): object;
    startup: { adaptor: { innerHTML(node: object): string } };
  }>;
}
