// A project's views, for analysers.
export { serveViews } from "./server.js";
export { writeViews } from "./tree.js";
