import type { Renderer, ToPage, ToWorker } from "../shared/messages";

type Rendered = Extract<ToWorker, { type: "rendered" }>;

const rendering = new Map<number, (reply: Rendered) => void>();
let renders = 0;

// Taken now, since a cell may use the name for something else.
export const send: (message: ToPage) => void = postMessage.bind(self);

/** Has the page draw an image. */
export function render<Format extends keyof Renderer>(
  format: Format,
  ...args: Parameters<Renderer[Format]>
): ReturnType<Renderer[Format]> {
  const id = ++renders;
  send({ type: "render", id, format, args });
  return new Promise<unknown>((resolve, reject) => {
    rendering.set(id, ({ image, error }) => (error ? reject(new Error(error)) : resolve(image)));
  }) as ReturnType<Renderer[Format]>;
}

export function onRendered(reply: Rendered): void {
  rendering.get(reply.id)?.(reply);
  rendering.delete(reply.id);
}
