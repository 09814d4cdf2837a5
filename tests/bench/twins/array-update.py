import numpy

a = numpy.arange(300000) * 7919 % 10007
for _ in range(200):
    a[a % 2 == 0] //= 2
    a += 5
    a[a > 9000] = 0
    a *= 3
print(a.sum())
