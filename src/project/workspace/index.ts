// A project as an editor or another tool sees it: with unsaved text, and with no output.
export { type FileAnalysis, Workspace, type WorkspaceFile, type WorkspaceOptions } from "./workspace.js";
