import { markPage } from "../../compare/beliefs";

export * from "../../compare/beliefs";

markPage();
