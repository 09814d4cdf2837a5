local pegs, moves = {{}, {}, {}}, 0
for i = 1, 21 do pegs[1][i] = i - 1 end
local function move(n, a, b, c)
  if n > 0 then
    move(n - 1, a, c, b)
    local from, to = pegs[a], pegs[b]
    to[#to + 1] = from[#from]; from[#from] = nil
    moves = moves + 1
    move(n - 1, c, b, a)
  end
end
move(21, 1, 2, 3)
print(moves .. " " .. #pegs[2])
