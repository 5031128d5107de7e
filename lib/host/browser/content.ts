export type { Content } from "../node/content";
export { readBytes as contentOf } from "#host/files";
