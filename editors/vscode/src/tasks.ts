import path from "node:path";
import * as vscode from "vscode";
import { howdahCommand, projectDirectories } from "./command";

interface Definition extends vscode.TaskDefinition {
  task: "build" | "watch";
  directory?: string;
}

function taskFor(definition: Definition, folder: vscode.WorkspaceFolder): vscode.Task | undefined {
  const { task: name, directory } = definition;
  const cwd = path.resolve(folder.uri.fsPath, directory ?? ".");
  const command = howdahCommand([cwd]);
  if (!command) return undefined;
  const watches = name === "watch";
  const execution = new vscode.ProcessExecution(
    command.program,
    [...command.args, "build", ...(watches ? ["--watch"] : [])],
    { cwd },
  );
  const title = directory ? `${name} - ${directory}` : name;
  const task = new vscode.Task(definition, folder, title, "howdah", execution, watches ? "$howdah-watch" : "$howdah");
  task.group = vscode.TaskGroup.Build;
  task.isBackground = watches;
  return task;
}

export const taskProvider: vscode.TaskProvider = {
  async provideTasks() {
    return (await projectDirectories()).flatMap((root) => {
      const folder = vscode.workspace.getWorkspaceFolder(vscode.Uri.file(root))!;
      const directory = path.relative(folder.uri.fsPath, root) || undefined;
      return (["build", "watch"] as const).flatMap(
        (task) => taskFor({ type: "howdah", task, directory }, folder) ?? [],
      );
    });
  },
  resolveTask: ({ definition, scope }) =>
    typeof scope === "object" ? taskFor(definition as Definition, scope) : undefined,
};
