local code = {[0] = 1,0,1,0,4,1,1,3,0,1009,5,2,1, 1,0,0,1,3,2,0, 1,0,0,600000,6,0}
local s, n, v, i = {}, 0, {[0] = 0, 0}, 0
while code[i] do
  local o = code[i]; i = i + 1
  if o == 0 then n = n + 1; s[n] = code[i]; i = i + 1
  elseif o == 1 then n = n + 1; s[n] = v[code[i]]; i = i + 1
  elseif o == 2 then v[code[i]] = s[n]; n = n - 1; i = i + 1
  elseif o == 3 then s[n - 1] = s[n - 1] + s[n]; n = n - 1
  elseif o == 4 then s[n - 1] = s[n - 1] * s[n]; n = n - 1
  elseif o == 5 then s[n - 1] = s[n - 1] % s[n]; n = n - 1
  else
    if s[n] > s[n - 1] then i = code[i] else i = i + 1 end
    n = n - 2
  end
end
print(v[1])
