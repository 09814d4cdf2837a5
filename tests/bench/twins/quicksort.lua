local N, s, a = 200000, 1, {}
for i = 0, N - 1 do s = s * 48271 % 2147483647; a[i] = s % 1000000 end
local function sort(l, h)
  if l >= h then return end
  local i, j, p = l, h, a[math.floor((l + h) / 2)]
  while i <= j do
    while a[i] < p do i = i + 1 end
    while a[j] > p do j = j - 1 end
    if i <= j then a[i], a[j] = a[j], a[i]; i = i + 1; j = j - 1 end
  end
  sort(l, j); sort(i, h)
end
local function find(k)
  local l, h = 0, N
  while l < h do
    local m = math.floor((l + h) / 2)
    if a[m] < k then l = m + 1 else h = m end
  end
  return l
end
sort(0, N - 1)
local sum = 0
for i = 0, N - 1 do sum = sum + find(5 * i) end
print(sum)
