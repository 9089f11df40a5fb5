-- Drives Neovim as a user would: opens a wrong program, hovers, takes the fix, and waits for the proof.
-- CASES holds lines of the form FILE|VARIABLE|CODE.
local function await(what, condition)
  assert(vim.wait(120000, condition, 20), 'gave up waiting for ' .. what)
end

local function errors()
  return vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR })
end

local function has_verdict(word)
  for _, lens in ipairs(vim.lsp.codelens.get(vim.api.nvim_get_current_buf()) or {}) do
    if lens.command.title:find('^' .. word) then return true end
  end
  return false
end

local function hover_text()
  for _, window in ipairs(vim.api.nvim_list_wins()) do
    if vim.api.nvim_win_get_config(window).relative ~= '' then
      local lines = vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, false)
      return table.concat(lines, '\n'), window
    end
  end
end

local function try(file, variable, code)
  vim.cmd('edit! ' .. vim.fn.fnameescape(file))
  await('the error', function() return #errors() > 0 end)
  local fault = errors()[1]
  assert(fault.code == code, 'the error is ' .. vim.inspect(fault))
  await('the verdict', function() return has_verdict('rejected') end)

  vim.api.nvim_win_set_cursor(0, { fault.lnum + 1, 0 })
  vim.fn.search('(\\zs' .. variable .. ')', '', fault.lnum + 1)
  vim.lsp.buf.hover()
  await('the hover', function() return hover_text() ~= nil end)
  local text, window = hover_text()
  assert(text:find(variable .. ': unlinked', 1, true), 'the hover is ' .. text)
  vim.api.nvim_win_close(window, true)

  vim.ui.select = function(items, _, choose) choose(items[1]) end
  vim.lsp.buf.code_action()
  await('the fix', function() return #errors() == 0 end)
  -- With no terminal, Neovim never reaches the loop that sends this event.
  vim.cmd('doautocmd TextChanged')
  await('the proof', function() return has_verdict('verified') end)

  vim.cmd('silent undo')
  await('the error to come back', function() return #errors() > 0 end)
  io.stdout:write('ok: Neovim on ' .. vim.fn.fnamemodify(file, ':t') .. '\n')
end

local passed, why = pcall(function()
  vim.o.hidden = true
  for file, variable, code in vim.env.CASES:gmatch('([^|\n]+)|([^|\n]+)|([^|\n]+)') do
    try(file, variable, code)
  end
  local clients = (vim.lsp.get_clients or vim.lsp.get_active_clients)()
  assert(#clients == 1, #clients .. ' servers are running')
  clients[1].stop()
  await('the server to leave', function() return vim.lsp.client_is_stopped(clients[1].id) end)
end)
if not passed then io.stderr:write('FAILED: ' .. tostring(why) .. '\n') end
vim.cmd(passed and 'qall!' or 'cquit!')
