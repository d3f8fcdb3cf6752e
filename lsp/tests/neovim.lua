-- Run by .ci/checks/neovim.sh, on an open broken file: sees its error, applies the quick fix, sees
-- the error go, and writes the file. It uses the editor's own commands, as a user does.

local function wait_for(what, is_there)
  assert(vim.wait(60000, is_there, 20), "no " .. what)
end

local function errors()
  return vim.diagnostic.get(0)
end

local function mend()
  wait_for("error", function() return #errors() > 0 end)
  local found = errors()
  assert(#found == 1 and found[1].message == "missing `;`", vim.inspect(found))

  vim.api.nvim_win_set_cursor(0, { found[1].lnum + 1, 0 })
  vim.ui.select = function(items, options, choose)
    assert(options.format_item(items[1]):find("Insert `;`", 1, true), vim.inspect(items))
    choose(items[1], 1)
  end
  vim.lsp.buf.code_action()
  wait_for("end of the error", function() return #errors() == 0 end)

  -- A new mistake shows that the server has kept up with the editor's text.
  vim.api.nvim_buf_set_lines(0, -1, -1, true, { "/* 🦀 */ )" })
  wait_for("second error", function() return #errors() > 0 end)
  assert(errors()[1].col == #"/* 🦀 */ ", vim.inspect(errors()))
  vim.api.nvim_buf_set_lines(0, -2, -1, true, {})
  wait_for("end of the second error", function() return #errors() == 0 end)
  vim.cmd("write")
end

local is_mended, reason = pcall(mend)
if not is_mended then
  io.stderr:write(tostring(reason), "\n")
end
vim.cmd(is_mended and "quitall" or "cquit")
