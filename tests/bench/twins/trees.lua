local function build(depth) if depth > 0 then return {build(depth - 1), build(depth - 1)} end return false end
local function count(t) if t then return count(t[1]) + count(t[2]) + 1 end return 1 end
local sum = 0
for _ = 1, 1000 do sum = sum + count(build(11)) end
print(sum)
