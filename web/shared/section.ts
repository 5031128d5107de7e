/** What the search finds: the plain text from one heading to the next. */
export interface Section {
  /** From the edition's top folder. */
  url: string;
  /** Such as "Notebook 2 · Convexity". */
  page: string;
  heading: string;
  text: string;
}
