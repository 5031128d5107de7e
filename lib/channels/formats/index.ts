import { delimited } from "./delimited";
import type { Format } from "./format";
import { json } from "./json";
import { mat5 } from "./mat5";
import { mat73 } from "./mat73";
import { npy, npz } from "./numpy";
import { octave } from "./octave";
import { openDocument, touchstone, unreadable } from "./unreadable";
import { xlsx } from "./xlsx";

/** The first that matches reads the file: binary formats, then text, and the last takes any. */
export const formats: Format[] = [
  mat73,
  mat5,
  npy,
  npz,
  xlsx,
  openDocument,
  unreadable,
  touchstone,
  octave,
  json,
  delimited,
];
