import "../../styles/writing.css";
import { startWriting } from "../../writing/screen";

export { draftFor } from "../../writing/choosing";

startWriting();
