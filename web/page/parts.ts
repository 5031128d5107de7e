import type { Section } from "../shared/section";
import type { Plotly } from "./plotly";

/** The scripts in assets/ that load when they are first needed. */
interface Parts {
  editor: typeof import("../parts/editor");
  pdf: typeof import("../parts/pdf");
  search: typeof import("../parts/search");
  sections: Section[];
  /** Plotly's build for figures on x and y axes, which is a third of the whole. */
  plotly: Plotly;
  wholePlotly: Plotly;
  /** The worker's code as text: a page on file:// can start a worker only from a Blob. */
  worker: string;
  /** Text too, for the worker. */
  danfo: string;
  workbooks: string;
}

declare const swiptParts: Parts;

const loading = new Map<keyof Parts, Promise<unknown>>();

const pageScript = (document.currentScript as HTMLScriptElement).src;

/** The address of a path from the edition's top folder. */
export function editionUrl(path: string): string {
  return new URL(`../${path}`, pageScript).href;
}

/** Through a script element, because file:// allows neither modules nor fetch. */
export async function load<Name extends keyof Parts>(name: Name): Promise<Parts[Name]> {
  const path = `assets/${name}.js`;
  const src = editionUrl(path);
  const loaded =
    loading.get(name) ??
    new Promise((onload, reject) => {
      const onerror = (): void => {
        loading.delete(name);
        reject(new Error(`${path} did not load. Unpack the whole zip, or check the connection`));
      };
      document.head.append(
        Object.assign(document.createElement("script"), { src, onload, onerror }),
      );
    });
  loading.set(name, loaded);
  await loaded;
  return swiptParts[name];
}
