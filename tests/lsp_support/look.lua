-- Prints what Neovim shows of the open script, completes its last line, and quits.

local function wait_for(is_there)
  assert(vim.wait(60000, is_there, 20), 'it did not come')
end

local function diagnostics()
  local all = vim.tbl_map(function(it) return it.lnum .. ' ' .. it.code end, vim.diagnostic.get(0))
  table.sort(all)
  return all
end

local function hints()
  local function shown(it) return it.inlay_hint.position.line .. ' ' .. it.inlay_hint.label end
  return vim.tbl_map(shown, vim.lsp.inlay_hint.get({ bufnr = 0 }))
end

local seen = {}

local function finish()
  seen.completed = vim.api.nvim_get_current_line()
  io.stdout:write(vim.json.encode(seen))
  vim.cmd('qall!')
end

vim.defer_fn(function() vim.cmd('cquit!') end, 120000)
vim.schedule(function()
  wait_for(function() return #diagnostics() == 2 and #hints() == 2 end)
  seen.diagnostics, seen.hints = diagnostics(), hints()
  vim.o.completeopt = 'menuone'
  vim.api.nvim_create_autocmd('CompleteChanged', { callback = vim.schedule_wrap(finish) })
  vim.api.nvim_input('GA<C-x><C-o>')
end)
