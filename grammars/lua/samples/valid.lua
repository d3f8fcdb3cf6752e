--[==[ Counts the words of a text,
       such as [[this one]]. ]==]
local function count(text)
  local counts <const> = {}
  for word in text:gmatch("%a+") do
    counts[word] = (counts[word] or 0) + 1
  end
  return counts
end

for word, times in pairs(count [[to be or not to be]]) do
  if times > 1 then
    print(word .. ": " .. times)
  end
end
