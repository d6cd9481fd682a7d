// The lines that docs/guides/editors.md gives for Neovim, in Neovim.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { HOWDAH, needs, REPOSITORY } from "../support/project.js";
import { exampleProject } from "./example.js";

const TOY = fileURLToPath(new URL("toy-php-server.js", import.meta.url));
const SESSION = String.raw`
local seen = {}
local function wait(test) assert(vim.wait(60000, test, 20), "gave up waiting") end
local function ask(method, params)
  return vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, 60000)[vim.g.howdah_client].result
end
local ok, failure = pcall(function()
  vim.cmd("edit src/main.hphp")
  wait(function() return next(vim.lsp.buf_get_clients(0)) end)
  vim.api.nvim_buf_set_lines(0, -1, -1, true, { "'🍵é'; $order->subtotal - $order->subtotal is $sum;" })
  wait(function() return #vim.diagnostic.get(0) > 0 end)
  local problem = vim.diagnostic.get(0)[1]
  seen.marked = vim.fn.getline("$"):sub(problem.col + 1, problem.end_col)

  vim.api.nvim_win_set_cursor(0, { problem.lnum + 1, problem.col })
  local range = vim.lsp.util.make_range_params()
  range.context = { diagnostics = {} }
  vim.lsp.util.apply_workspace_edit(ask("codeAction", range)[1].edit, "utf-16")
  seen.fixed = vim.fn.getline("$")

  vim.fn.search("order", "b")
  seen.hover = ask("hover", vim.lsp.util.make_position_params()).contents.value:match("^%a+")
  vim.fn.search("- ", "b")
  vim.lsp.util.jump_to_location(ask("definition", vim.lsp.util.make_position_params())[1], "utf-16")
  seen.landed = vim.fn.expand("%:t") .. ": " .. vim.fn.getline("."):sub(vim.fn.col("."), vim.fn.col(".") + 9)
end)
io.stdout:write(vim.fn.json_encode(ok and seen or { failure = failure }))
vim.cmd("qall!")
`;

describe("Neovim", () => {
  needs("nvim --version");

  it("shows a diagnostic, applies its fix, asks the PHP server and jumps to an overload", () => {
    const manual = fs.readFileSync(path.join(REPOSITORY, "docs/guides/editors.md"), "utf8");
    const command = (...words) => words.map((word) => JSON.stringify(word)).join(", ");
    const setup = /```lua\n([^]*?)```/
      .exec(manual)[1]
      .replace('"howdah", "lsp"', command(process.execPath, HOWDAH, "lsp"))
      .replace('"intelephense"', command(process.execPath, TOY));
    const project = exampleProject({ inPlace: true });
    project.write({ "init.lua": `vim.g.do_filetype_lua = 1\n${setup}`, "session.lua": SESSION });
    const home = project.path(".home");
    const { stdout, stderr } = project.exec(
      "nvim",
      ["--headless", "-n", "-i", "NONE", "-u", "init.lua", "-c", "luafile session.lua"],
      {
        env: { XDG_CONFIG_HOME: home, XDG_DATA_HOME: home, XDG_CACHE_HOME: home, XDG_STATE_HOME: home },
        timeout: 100_000,
      },
    );
    assert.deepEqual(JSON.parse(stdout || JSON.stringify(stderr)), {
      marked: "$sum",
      fixed: "'🍵é'; $order->subtotal - $order->subtotal is ^$sum;",
      hover: "order",
      landed: "Money.hphp: operator -",
    });
  });
});
