local text = "++++++++++++[>++++++++++++++++++++[>++++++++++++++++++++[>++++++++++++++++++++[>++++++++++++++++++++[>+>++<<-]<-]<-]<-]<-]"
local code, jump, open, t = {text:byte(1, -1)}, {}, {}, {}
for i, c in ipairs(code) do
  if c == 91 then open[#open + 1] = i end
  if c == 93 then local j = table.remove(open); jump[i] = j; jump[j] = i end
end
for i = 1, 100 do t[i] = 0 end
local i, p, n = 1, 1, #code
while i <= n do
  local c = code[i]
  if c == 43 then t[p] = t[p] + 1
  elseif c == 45 then t[p] = t[p] - 1
  elseif c == 62 then p = p + 1
  elseif c == 60 then p = p - 1
  elseif c == 91 then if t[p] == 0 then i = jump[i] end
  elseif t[p] ~= 0 then i = jump[i] end
  i = i + 1
end
print(t[6] .. " " .. t[7])
