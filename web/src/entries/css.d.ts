// A part imports its style sheet, which esbuild bundles.
declare module "*.css";
