-- Edits the open grammar through Neovim's own client, and prints what it saw as JSON.
local seen = {}

local function wait_for(what, get)
  local value
  assert(vim.wait(60000, function() value = get() return value end, 20), "Gave up waiting for " .. what)
  return value
end

local function go_to(pattern)
  assert(vim.fn.search(pattern, "cw") > 0, pattern)
end

local function has(text)
  return table.concat(vim.fn.getline(1, "$"), "\n"):find(text, 1, true)
end

local function messages()
  return vim.tbl_map(function(one) return one.message end, vim.diagnostic.get(0))
end

local function session()
  seen.unknown = wait_for("a diagnostic", function() return vim.diagnostic.get(0)[1] end).code
  go_to("valeu")
  vim.lsp.buf.code_action({ apply = true, context = { only = { "quickfix" } } })
  wait_for("the quick fix", function() return #messages() == 0 and not has("valeu") end)

  go_to([[value:\zsvalue]])
  vim.lsp.buf.hover()
  local popup = wait_for("the hover", function() return vim.b.lsp_floating_preview end)
  seen.hover = table.concat(vim.fn.getbufline(vim.fn.winbufnr(popup), 1, "$"), "\n")

  go_to([[key:]])
  vim.lsp.buf.rename("name")
  wait_for("the rename", function() return has("name.toLowerCase") end)
  vim.lsp.buf.format({ timeout_ms = 60000 })
  seen.pair = vim.fn.getline(".")

  vim.lsp.get_clients()[1]:exec_cmd({ title = "", command = "pcgen.runTests", arguments = { vim.uri_from_bufnr(0) } })
  seen.failedLine = vim.fn.getline(wait_for("a failed example", function() return vim.diagnostic.get(0)[1] end).lnum + 1)
end

local ok, problem = pcall(session)
io.stdout:write(vim.json.encode(ok and seen or { problem = problem, diagnostics = messages() }))
vim.cmd("qall!")
