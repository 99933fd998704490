export { read } from "../../compare/graph/dialog";
