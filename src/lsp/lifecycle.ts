// The protocol allows requests only between `initialize` and `shutdown`.
import * as lsp from "vscode-languageserver/node";

const REFUSED = "howdah/refused";

type Stage = "new" | "running" | "shut down";

function refusalOf(method: string, stage: Stage): { code: number; message: string } | undefined {
  const { ServerNotInitialized, InvalidRequest } = lsp.ErrorCodes;
  if (method === lsp.ExitNotification.method) return undefined;
  if (stage === "shut down") return { code: InvalidRequest, message: "The server has been shut down." };
  if ((method === lsp.InitializeRequest.method) === (stage === "new")) return undefined;
  return stage === "new"
    ? { code: ServerNotInitialized, message: "The server has not been initialized." }
    : { code: InvalidRequest, message: "The server is initialized already." };
}

/** A connection on standard input and output that refuses a request out of turn, and drops such a notification. */
export function connectToEditor(): lsp.Connection {
  let stage: Stage = "new";
  const messageStrategy: lsp.MessageStrategy = {
    handleMessage(message, next) {
      if (!lsp.Message.isRequest(message) && !lsp.Message.isNotification(message)) return next(message);
      const refusal = refusalOf(message.method, stage);
      if (refusal) {
        const refused = { ...message, method: REFUSED, params: refusal };
        return "id" in message ? next(refused) : undefined;
      }
      if (message.method === lsp.InitializeRequest.method) stage = "running";
      if (message.method === lsp.ShutdownRequest.method) stage = "shut down";
      return next(message);
    },
  };
  const connection = lsp.createConnection(process.stdin, process.stdout, { messageStrategy });
  connection.onRequest(REFUSED, ({ code, message }) => new lsp.ResponseError(code, message));
  return connection;
}
