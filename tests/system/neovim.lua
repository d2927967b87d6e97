-- What the scripts of neovim.test.ts do in place of a user. Only the menu of actions is replaced.
local user = {}

local function wait_for(what, condition)
  assert(vim.wait(20000, condition, 10), 'Timed out waiting for ' .. what)
end

local published = {}
local publish = vim.lsp.handlers['textDocument/publishDiagnostics']
vim.lsp.handlers['textDocument/publishDiagnostics'] = function(err, result, ...)
  published[result.uri] = (published[result.uri] or 0) + 1
  return publish(err, result, ...)
end

-- Does something, and waits for the diagnostics that follow it.
local function checked(action)
  published = {}
  action()
  wait_for('diagnostics', function() return published[vim.uri_from_bufnr(0)] ~= nil end)
end

function user.open(name)
  checked(function() vim.cmd('edit ' .. name) end)
end

function user.type(keys)
  checked(function() vim.cmd('normal! ' .. keys) end)
end

-- Each diagnostic as its rule, its line and the text that it marks.
function user.findings()
  return vim.tbl_map(function(each)
    local line = vim.fn.getline(each.lnum + 1)
    local marked = line:sub(each.col + 1, each.end_lnum == each.lnum and each.end_col or -1)
    return { each.code or each.user_data.lsp.code, each.lnum + 1, marked }
  end, vim.diagnostic.get(0))
end

function user.pick(line, title_start)
  vim.ui.select = function(items, options, choose)
    for _, item in ipairs(items) do
      if vim.startswith(options.format_item(item), title_start) then return choose(item) end
    end
    error('No action starts with ' .. title_start)
  end
  vim.api.nvim_win_set_cursor(0, { line, 0 })
  checked(vim.lsp.buf.code_action)
end

function user.hover(line, byte)
  vim.api.nvim_win_set_cursor(0, { line, byte })
  vim.lsp.buf.hover()
  wait_for('the hover', function() return #vim.api.nvim_list_wins() > 1 end)
  local window = vim.api.nvim_list_wins()[2]
  local text = vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, 1, false)[1]
  vim.api.nvim_win_close(window, true)
  return text
end

-- Runs a script, saves the file, and prints what the script returned as JSON.
function user.run(script)
  local ok, result = pcall(script)
  if ok then vim.cmd('silent write') end
  io.stdout:write(vim.json.encode(result or vim.NIL))
  vim.cmd(ok and 'qall!' or 'cquit')
end

return user
