/** What each file in parts exports. It is global so that any folder can type a part without importing it. */
interface PartExports {
  charts: typeof import("./parts/charts");
  experiments: typeof import("./parts/experiments");
  graph: typeof import("./parts/graph");
  lessons: typeof import("./parts/lessons");
  scorm: typeof import("./parts/scorm");
  sharing: typeof import("./parts/sharing");
  writing: typeof import("./parts/writing");
}
