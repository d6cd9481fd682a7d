// Stands in for the PHP extension that a user has installed: devsense-php-ls on every PHP file of the workspace.
import { LanguageClient } from "vscode-languageclient/node";

export function activate({ subscriptions }) {
  const documentSelector = [{ language: "php", scheme: "file" }];
  const client = new LanguageClient(
    "php",
    "PHP",
    { command: process.env.PHP_SERVER },
    { documentSelector, initializationOptions: {} },
  );
  subscriptions.push(client);
  return client.start();
}
