// The entry point of the Write screen, which is loaded on first use.

import "../../styles/parts/writing.css";
import { startWriting } from "../../writing/screen";

export { draftFor } from "../../writing/currentscript";

startWriting();
