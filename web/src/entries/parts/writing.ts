import "../../styles/parts/writing.css";
import { startWriting } from "../../writing/screen";

export { draftFor } from "../../writing/choosing";

startWriting();
