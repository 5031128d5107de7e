/** Runs before the page is drawn, so that it never flashes in the wrong theme. */
import { markTheme } from "./theme";

markTheme();
