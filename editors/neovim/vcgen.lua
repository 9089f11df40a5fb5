-- Starts vcgen for .rcu and C files, in Neovim 0.7 or later.
-- To give it options: vim.g.vcgen_command = { 'vcgen', '--lsp', '-I', 'include' }
local group = vim.api.nvim_create_augroup('vcgen', {})
local client

local function show_verdicts()
  if vim.lsp.codelens.enable then
    vim.lsp.codelens.enable(true, { bufnr = 0 })
  else
    vim.lsp.codelens.refresh({ bufnr = 0 })
  end
end

local function on_attach(attached, buffer)
  if attached.name ~= 'vcgen' then return end
  vim.api.nvim_clear_autocmds({ group = group, buffer = buffer })
  vim.api.nvim_create_autocmd({ 'TextChanged', 'TextChangedI', 'BufEnter' },
    { group = group, buffer = buffer, callback = show_verdicts })
  vim.api.nvim_buf_call(buffer, show_verdicts)
end

local function attach(event)
  local config = {
    name = 'vcgen',
    cmd = vim.g.vcgen_command or { 'vcgen', '--lsp' },
    flags = { debounce_text_changes = 20 },
    on_attach = on_attach,
    on_exit = function() client = nil end,
  }
  if vim.lsp.start then
    vim.lsp.start(config, { bufnr = event.buf })
    return
  end
  client = client or vim.lsp.start_client(config)
  if client then vim.lsp.buf_attach_client(event.buf, client) end
end

vim.api.nvim_create_autocmd({ 'BufRead', 'BufNewFile' },
  { group = group, pattern = '*.rcu', command = 'setlocal filetype=rcu syntax=c' })
vim.api.nvim_create_autocmd('FileType', { group = group, pattern = { 'rcu', 'c' }, callback = attach })
