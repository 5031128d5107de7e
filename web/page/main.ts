/** Brings a page to life. Code comes only from the page itself and from the reader's keyboard. */
import { startContents } from "./contents";
import { find } from "./dom";
import { startFitting } from "./fit";
import { startNotebook } from "./notebook";
import { startPrinting } from "./print";
import { startSearch } from "./search";
import { startThemeSwitch } from "./theme";

const published = document.getElementById("published");
if (published) startNotebook(published);
startContents();
startSearch();
startThemeSwitch(find("#theme"));
startFitting();
startPrinting();
