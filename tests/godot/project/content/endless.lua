-- This never ends by itself.
local count = 0
while count >= 0 do
  count = count + 1
end
